// Builds elements. Strings become text nodes, so nothing that a program wrote is ever parsed as HTML.
'use strict';

const byId = (id) => document.getElementById(id);
const count = (number) => number.toLocaleString('en-US');
const counted = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

function filled(node, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  children.flat().filter(Boolean).forEach((child) => node.append(child));
  return node;
}

function html(tag, classes, ...children) {
  return filled(document.createElement(tag), classes ? { class: classes } : {}, children);
}

function svg(tag, attributes, ...children) {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function runTitle(run, ...more) {
  return html('h3', '', run.machine, html('small', '', run.gc), more);
}

/** Splits a list wherever the key changes. */
function stretches(items, keyOf) {
  const groups = [];
  items.forEach((item, i) => {
    if (i === 0 || keyOf(item) !== keyOf(items[i - 1])) groups.push([]);
    groups.at(-1).push(item);
  });
  return groups;
}

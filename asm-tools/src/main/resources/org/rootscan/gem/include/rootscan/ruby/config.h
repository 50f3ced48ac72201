/* What Ruby's build says of the platform, and its macros for compilers. RUBY_API_VERSION_MAJOR and _MINOR come from the command line. */
#ifndef ROOTSCAN_GEM_RUBY_CONFIG_H
#define ROOTSCAN_GEM_RUBY_CONFIG_H

#define RUBY_API_VERSION_TEENY 0
#define RUBY_API_VERSION_CODE (RUBY_API_VERSION_MAJOR * 10000 + RUBY_API_VERSION_MINOR * 100)
#define RUBY_PLATFORM "rootscan"

#define RUBY 1
#define RUBY_H 1
#define RUBY_VM 1
#define RUBY_RUBY_H 1
#define RUBY_INTEGER_UNIFICATION 1
#define USE_FLONUM 1
#define USE_RGENGC 1
#define STDC_HEADERS 1
#define HAVE_RB_DATA_TYPE_T_FUNCTION 1
#define HAVE_RB_DATA_TYPE_T_PARENT 1
#define HAVE_TYPE_RB_DATA_TYPE_T 1
#define HAVE_RB_IO_T 1
#define HAVE_RB_DEFINE_ALLOC_FUNC 1
#define HAVE_RB_EXT_RACTOR_SAFE 1
#define HAVE_RB_SCAN_ARGS_OPTIONAL_HASH 1
#define HAVE_LONG_LONG 1
#define HAVE_TRUE_LONG_LONG 1
#define HAVE_OFF_T 1
#define HAVE_INT8_T 1
#define HAVE_UINT8_T 1
#define HAVE_INT16_T 1
#define HAVE_UINT16_T 1
#define HAVE_INT32_T 1
#define HAVE_UINT32_T 1
#define HAVE_INT64_T 1
#define HAVE_UINT64_T 1
#define HAVE_INTPTR_T 1
#define HAVE_UINTPTR_T 1
#define HAVE_SSIZE_T 1
#define HAVE_STRUCT_TIMEVAL 1
#define HAVE_STRUCT_TIMESPEC 1
#define HAVE_STRUCT_TM_TM_GMTOFF 1
#define HAVE_STRUCT_TM_TM_ZONE 1
#define HAVE_TM_ZONE 1
#define HAVE_PROTOTYPES 1
#define HAVE_STDARG_PROTOTYPES 1
#define HAVE_VA_COPY 1
#define HAVE_VA_ARGS_MACRO 1
#define HAVE_ALLOCA 1
#define HAVE_MEMCMP 1
#define HAVE_MEMMOVE 1
#define HAVE_STRCHR 1
#define HAVE_STRSTR 1
#define HAVE_STRERROR 1
#define HAVE_STRCASECMP 1
#define HAVE_STRNCASECMP 1
#define HAVE_STRLCPY 1
#define HAVE_STRLCAT 1
#define HAVE_ISINF 1
#define HAVE_ISNAN 1
#define HAVE_ISFINITE 1
#define HAVE_ROUND 1
#define HAVE_HYPOT 1
#define HAVE_LABS 1
#define HAVE_LLABS 1
#define HAVE_GETTIMEOFDAY 1
#define HAVE_CLOCK_GETTIME 1
#define HAVE_LOCALTIME_R 1
#define HAVE_GMTIME_R 1
#define HAVE_MKTIME 1
#define HAVE_TIMEGM 1
#define HAVE_STMT_AND_DECL_IN_EXPR 1
#define HAVE_BUILTIN___BUILTIN_CONSTANT_P 1
#define HAVE_BUILTIN___BUILTIN_EXPECT 1
#define HAVE_BUILTIN___BUILTIN_CLZ 1
#define HAVE_BUILTIN___BUILTIN_CLZL 1
#define HAVE_BUILTIN___BUILTIN_CLZLL 1
#define HAVE_BUILTIN___BUILTIN_MUL_OVERFLOW 1
#define HAVE_RUBY_ATOMIC_H 1
#define HAVE_RUBY_DEBUG_H 1
#define HAVE_RUBY_DEFINES_H 1
#define HAVE_RUBY_ENCODING_H 1
#define HAVE_RUBY_FIBER_SCHEDULER_H 1
#define HAVE_RUBY_INTERN_H 1
#define HAVE_RUBY_IO_H 1
#define HAVE_RUBY_MISSING_H 1
#define HAVE_RUBY_ONIGMO_H 1
#define HAVE_RUBY_ONIGURUMA_H 1
#define HAVE_RUBY_RACTOR_H 1
#define HAVE_RUBY_RE_H 1
#define HAVE_RUBY_REGEX_H 1
#define HAVE_RUBY_RUBY_H 1
#define HAVE_RUBY_ST_H 1
#define HAVE_RUBY_THREAD_H 1
#define HAVE_RUBY_UTIL_H 1
#define HAVE_RUBY_VERSION_H 1
#define HAVE_RUBY_VM_H 1
#define HAVE_ALLOCA_H 1
#define HAVE_FCNTL 1
#define HAVE_FCNTL_H 1
#define HAVE_FLOAT_H 1
#define HAVE_INTTYPES_H 1
#define HAVE_LIMITS_H 1
#define HAVE_LOCALE_H 1
#define HAVE_PTHREAD_H 1
#define HAVE_STDBOOL_H 1
#define HAVE_STDINT_H 1
#define HAVE_STDIO_H 1
#define HAVE_STDLIB_H 1
#define HAVE_STRING_H 1
#define HAVE_STRINGS_H 1
#define HAVE_SYS_IOCTL_H 1
#define HAVE_SYS_PARAM_H 1
#define HAVE_SYS_SELECT_H 1
#define HAVE_SYS_STAT_H 1
#define HAVE_SYS_TIME_H 1
#define HAVE_SYS_TYPES_H 1
#define HAVE_SYS_UIO_H 1
#define HAVE_SYS_WAIT_H 1
#define HAVE_TIME_H 1
#define HAVE_UNISTD_H 1

#define SIZEOF_CHAR 1
#define SIZEOF_INT8_T 1
#define SIZEOF_UINT8_T 1
#define SIZEOF_SHORT 2
#define SIZEOF_INT16_T 2
#define SIZEOF_UINT16_T 2
#define SIZEOF_INT 4
#define SIZEOF_FLOAT 4
#define SIZEOF_INT32_T 4
#define SIZEOF_UINT32_T 4
#define SIZEOF_LONG 8
#define SIZEOF_LONG_LONG 8
#define SIZEOF_VOIDP 8
#define SIZEOF_VALUE 8
#define SIZEOF_DOUBLE 8
#define SIZEOF_SIZE_T 8
#define SIZEOF_SSIZE_T 8
#define SIZEOF_PTRDIFF_T 8
#define SIZEOF_OFF_T 8
#define SIZEOF_TIME_T 8
#define SIZEOF_INT64_T 8
#define SIZEOF_UINT64_T 8
#define SIZEOF_INTPTR_T 8
#define SIZEOF_UINTPTR_T 8
#define SIZEOF_ST_INDEX_T 8
#define LONG_LONG long long
#define SIGNED_VALUE long
#define PRI_LL_PREFIX "ll"
#define PRI_SIZE_PREFIX "z"
#define PRI_PTRDIFF_PREFIX "t"
#define PRI_TIMET_PREFIX "l"
#define PRI_VALUE_PREFIX "l"
#define PRI_64_PREFIX "l"
#define PRIdVALUE "ld"
#define PRIuVALUE "lu"
#define PRIxVALUE "lx"
#define PRIdSIZE "zd"
#define PRIuSIZE "zu"
#define PRIxSIZE "zx"
#define PRIdPTRDIFF "td"
#define PRIuPTRDIFF "tu"
#define PRIsVALUE "li\v"

#ifndef TRUE
#define TRUE 1
#define FALSE 0
#endif
#define ANYARGS
#define _(parameters) parameters
#define __(parameters) parameters
#define RUBY_EXTERN extern
#define RUBY_FUNC_EXPORTED
#define RUBY_SYMBOL_EXPORT_BEGIN
#define RUBY_SYMBOL_EXPORT_END
#define RUBY_METHOD_FUNC(function) ((VALUE (*)(ANYARGS))(function))
#define RB_GNUC_EXTENSION __extension__
#define RB_GNUC_EXTENSION_BLOCK(expression) __extension__({ expression; })
#define RB_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define RB_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define RB_UNUSED_VAR(name) name __attribute__((__unused__))
#define STRINGIZE0(text) #text
#define STRINGIZE(text) STRINGIZE0(text)
#define TOKEN_PASTE(one, other) one##other
#define UNREACHABLE __builtin_unreachable()
#define UNREACHABLE_RETURN(value) __builtin_unreachable()
#define ASSUME(condition) ((void)(condition))
#define RUBY_ASSERT(...) ((void)0)
#define RUBY_ASSERT_ALWAYS(condition, ...) ((condition) ? (void)0 : abort())
#define RUBY_ALIGNOF __alignof__
#define RUBY_ALIGNAS(bytes) __attribute__((__aligned__(bytes)))
#define PRINTF_ARGS(declaration, format, first) declaration
#define NORETURN(declaration) __attribute__((__noreturn__)) declaration
#define NOINLINE(declaration) __attribute__((__noinline__)) declaration
#define ALWAYS_INLINE(declaration) __attribute__((__always_inline__)) declaration
#define MAYBE_UNUSED(declaration) __attribute__((__unused__)) declaration
#define PUREFUNC(declaration) __attribute__((__pure__)) declaration
#define CONSTFUNC(declaration) __attribute__((__const__)) declaration
#define DEPRECATED(declaration) __attribute__((__deprecated__)) declaration
#define WARN_UNUSED_RESULT(declaration) __attribute__((__warn_unused_result__)) declaration
#define RBIMPL_ATTR_NORETURN() __attribute__((__noreturn__))
#define RBIMPL_ATTR_NOINLINE() __attribute__((__noinline__))
#define RBIMPL_ATTR_MAYBE_UNUSED() __attribute__((__unused__))
#define RBIMPL_ATTR_PURE() __attribute__((__pure__))
#define RBIMPL_ATTR_CONST() __attribute__((__const__))
#define RBIMPL_ATTR_FORCEINLINE() __attribute__((__always_inline__)) __inline__
#define RBIMPL_ATTR_NONNULL(list)
#define RBIMPL_ATTR_FORMAT(kind, format, first)
#define RBIMPL_HAS_BUILTIN __has_builtin
#define RBIMPL_HAS_ATTRIBUTE __has_attribute
#define RBIMPL_STATIC_ASSERT(name, condition) _Static_assert(condition, #name)
#define RBIMPL_ASSERT_OR_ASSUME(...) ((void)0)
#define RBIMPL_UNREACHABLE_RETURN UNREACHABLE_RETURN
#define RBIMPL_CAST(expression) (expression)
#define GCC_VERSION_SINCE(major, minor, patch) 0
#define GCC_VERSION_BEFORE(major, minor, patch) 0
#define RB_THREAD_LOCAL_SPECIFIER _Thread_local

#endif

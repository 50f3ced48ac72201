; Does not assemble.

        frob    o0

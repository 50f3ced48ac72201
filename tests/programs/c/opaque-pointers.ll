; IR as clang 19 spells it. Two phis swap their values, and a block comes before the one that defines its operand.
;
; expect output: 2 1 -1
target datalayout = "E-m:e-p:32:32-i64:64-f128:64-n32-S64"

@format = private constant [10 x i8] c"%d %d %d\0A\00"

define i32 @main() {
entry:
  br label %loop

done:
  %order = call i32 @llvm.scmp.i32.i65(i65 -1, i65 %wide)
  %printed = call i32 (ptr, ...) @printf(ptr noundef nonnull dereferenceable(1) @format, i32 %a, i32 %b, i32 %order)
  ret i32 0

loop:
  %a = phi i32 [ 1, %entry ], [ %b, %loop ]
  %b = phi i32 [ 2, %entry ], [ %a, %loop ]
  %round = phi i8 [ 0, %entry ], [ %next, %loop ]
  %next = add nuw i8 %round, 1
  %wide = zext nneg i8 %next to i65
  %again = icmp ult i8 %next, 4
  br i1 %again, label %loop, label %done
}

; IR as clang 14 spells it, which runs with no clang.
;
; expect output: 42 four
target datalayout = "e-m:e-p:32:32-i64:64-n32-S128"

%struct.pair = type { i8, i64, %struct.pair* }

@format = private constant [9 x i8] c"%lld %s\0A\00"
@"a name" = internal global [5 x i8] c"four\00"
@pair = global %struct.pair { i8 1, i64 21, %struct.pair* @pair }

declare i32 @printf(i8*, ...)

define i32 @main() {
  %1 = load %struct.pair*, %struct.pair** getelementptr inbounds (%struct.pair, %struct.pair* @pair, i32 0, i32 2)
  %2 = getelementptr %struct.pair, %struct.pair* %1, i32 0, i32 1
  %3 = load i64, i64* %2, align 8
  %4 = shl nsw i64 %3, 1
  %5 = call i32 (i8*, ...) @printf(i8* getelementptr ([9 x i8], [9 x i8]* @format, i32 0, i32 0), i64 %4, i8* bitcast ([5 x i8]* @"a name" to i8*))
  ret i32 0
}

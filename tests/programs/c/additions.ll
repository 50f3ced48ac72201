; What gcc adds to C: constructors and destructors, a thread-local variable, atomics and inline assembly.
;
; expect output: 8
; expect output: 13
target datalayout = "e-m:e-p:64:64-i64:64-i128:128-n64-S128"

@format = private constant [4 x i8] c"%d\0A\00"
@own = internal thread_local global i32 7, align 4
@zeros = thread_local(initialexec) global [4 x i64] zeroinitializer, align 64
@llvm.global_ctors = appending global [1 x { i32, ptr, ptr }] [{ i32, ptr, ptr } { i32 101, ptr @start, ptr null }]
@llvm.global_dtors = appending global [1 x { i32, ptr, ptr }] [{ i32, ptr, ptr } { i32 65535, ptr @show, ptr null }]

define internal void @start() {
  %at = call ptr @llvm.threadlocal.address.p0(ptr @own)
  %old = atomicrmw add ptr %at, i32 1 seq_cst, align 4
  ret void
}

define internal void @show() {
  %value = load atomic i32, ptr @own acquire, align 4
  %printed = call i32 (ptr, ...) @printf(ptr @format, i32 %value)
  ret void
}

define i32 @main() {
  call void @show()
  call void @llvm.eh.unwind.init()
  call void asm sideeffect "flushw", "~{memory}"()
  %new = call i32 asm sideeffect "", "=r,0,r"(i32 13, ptr getelementptr ([4 x i64], ptr @zeros, i64 0, i64 1))
  %pair = cmpxchg ptr @own, i32 8, i32 %new seq_cst monotonic, align 4
  fence seq_cst
  %swapped = extractvalue { i32, i1 } %pair, 1
  %status = select i1 %swapped, i32 0, i32 1
  ret i32 %status
}

# ghgdesk.exe: loads runtime\python311.dll and runs `python -B -m ghgdesk ARGUMENTS` in its own process, so that the
# taskbar shows and pins ghgdesk, not Python. It is assembly so that the build needs no C compiler for Windows.
# Arguments go in rcx, rdx, r8 and r9; rbx, rsi, rdi and r12 survive a call.

        .intel_syntax noprefix
        .set LONGEST_PATH, 32768
        .set OWN_WORDS, 4
        .set ERROR_ICON, 0x10

        .text
        .globl start
start:
        sub rsp, 56                             # room for the callees, and for the count of arguments at rsp + 48

        xor ecx, ecx                            # folder = this file's folder + runtime
        lea rdx, [rip + folder]
        mov r8d, LONGEST_PATH
        call GetModuleFileNameW
        .rept 1 + IN_BIN
        lea rcx, [rip + folder]
        call PathRemoveFileSpecW
        .endr
        lea rcx, [rip + folder]
        lea rdx, [rip + runtime]
        call lstrcatW

        lea rcx, [rip + folder]                 # r12 = Py_Main, from the Python in that folder and no other
        call SetDllDirectoryW
        lea rcx, [rip + folder]
        lea rdx, [rip + python]
        call lstrcatW
        lea rcx, [rip + folder]
        call LoadLibraryW
        test rax, rax
        jz incomplete
        mov rcx, rax
        lea rdx, [rip + py_main]
        call GetProcAddress
        mov r12, rax

        call GetCommandLineW                    # rsi = the arguments
        mov rcx, rax
        lea rdx, [rsp + 48]
        call CommandLineToArgvW
        mov rsi, rax

        xor ecx, ecx                            # rbx = our own words, then all arguments but the first
        mov edx, [rsp + 48]
        lea rdx, [rdx * 8 + OWN_WORDS * 8]
        call LocalAlloc
        mov rbx, rax
        mov rdi, rax
        movsq
        .irp word, no_bytecode, run_module, module
        lea rax, [rip + \word]
        stosq
        .endr
        mov ecx, [rsp + 48]
        dec ecx
        rep movsq

        mov ecx, [rsp + 48]                     # exit with Py_Main(count, rbx)
        add ecx, OWN_WORDS - 1
        mov rdx, rbx
        call r12
        mov ecx, eax
        call ExitProcess

incomplete:
        xor ecx, ecx
        lea rdx, [rip + advice]
        lea r8, [rip + module]
        mov r9d, ERROR_ICON
        call MessageBoxW
        mov ecx, 1
        call ExitProcess

        .section .rdata, "dr"
runtime:        .string16 "\\runtime"
python:         .string16 "\\python311.dll"
no_bytecode:    .string16 "-B"
run_module:     .string16 "-m"
module:         .string16 "ghgdesk"
# The assembler cannot widen Thai. These are the letters of "โปรดคัดลอกทั้งโฟลเดอร์" (please copy the whole folder).
advice:         .word 0xe42, 0xe1b, 0xe23, 0xe14, 0xe04, 0xe31, 0xe14, 0xe25, 0xe2d, 0xe01, 0xe17
                .word 0xe31, 0xe49, 0xe07, 0xe42, 0xe1f, 0xe25, 0xe40, 0xe14, 0xe2d, 0xe23, 0xe4c
                .string16 "\n\nghgdesk needs the folder \"runtime\" beside it. Copy the whole folder, or install again."
py_main:        .string "Py_Main"

        .lcomm folder, 2 * LONGEST_PATH + 64

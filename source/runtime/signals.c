/*
 * This file is linked into every C and C++ program. It flushes the program's output when the program is stopped, and
 * reports a stack overflow. A handler that the program or a sanitizer installs takes precedence. The file is compiled
 * with the user's flags, so it must be free of warnings in every standard of both languages.
 */
/* Windows has no such signals. */
#ifndef _WIN32
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __cplusplus
#include <iostream>
#endif

static void flush_and_stop(int number) {
#ifdef __cplusplus
	std::cout.flush();
#endif
	fflush(NULL);
	raise(number);
}

static size_t stack_top, stack_size;

/* A full stack faults near its limit, or some way beyond the limit if a function has a huge array. */
static void report_overflow(int number, siginfo_t *fault, void *context) {
	static const char message[] = "nowruz-tui: stack overflow\n";
	size_t depth = stack_top - (size_t)fault->si_addr;
	int is_overflow = depth > stack_size / 2 && depth / 16 < stack_size;
	(void)context;
	if (is_overflow && write(2, message, sizeof message - 1) < 0) _exit(1);
	raise(number);
}

static void watch_stack(void) {
	static char handler_stack[1 << 17];
	static struct sigaction action;
	static stack_t alternate;
	struct rlimit limit;
	sigaction(SIGSEGV, NULL, &action);
	if (action.sa_handler != SIG_DFL || getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return;
	stack_top = (size_t)&limit;
	stack_size = limit.rlim_cur;
	alternate.ss_sp = handler_stack;
	alternate.ss_size = sizeof handler_stack;
	sigaltstack(&alternate, NULL);
	action.sa_sigaction = report_overflow;
	action.sa_flags = (int)(SA_SIGINFO | SA_ONSTACK | SA_RESETHAND);
	sigaction(SIGSEGV, &action, NULL);
}

/* sigaction() is used instead of signal(), since a program may have a global variable called signal. */
__attribute__((constructor)) static void install_handlers(void) {
	static struct sigaction action;
	action.sa_handler = flush_and_stop;
	action.sa_flags = (int)SA_RESETHAND;
	sigaction(SIGTERM, &action, NULL);
	watch_stack();
}
#else
typedef int no_file_may_be_empty;
#endif

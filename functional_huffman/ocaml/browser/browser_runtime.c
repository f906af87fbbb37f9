/* Primitives that the test harness needs and a browser lacks, such as interval timers and dup. */

#define CAML_INTERNALS
#include <emscripten.h>
#include <signal.h>
#include "caml/alloc.h"
#include "caml/callback.h"
#include "caml/signals.h"

int poll_countdown;
static double alarm_deadline, alarm_interval; /* milliseconds; 0 disables the alarm */
static int alarm_signal;

void poll_timer(void) {
  double now = EM_ASM_DOUBLE(return getTimeBeforeDeadline());
  poll_countdown = 1000;
  if (alarm_deadline && now >= alarm_deadline) {
    alarm_deadline = alarm_interval ? now + alarm_interval : 0;
    caml_record_signal(alarm_signal);
  }
}

CAMLprim value unix_getitimer(value timer) {
  value status = caml_alloc_float_array(2);
  Store_double_field(status, 0, alarm_interval / 1000);
  Store_double_field(status, 1,
                     alarm_deadline ? (alarm_deadline - emscripten_get_now()) / 1000 : 0);
  return status;
}

/* There is one timer, and it measures wall-clock time. */
CAMLprim value unix_setitimer(value timer, value status) {
  double interval = 1000 * Double_field(status, 0), delay = 1000 * Double_field(status, 1);
  value previous_status = unix_getitimer(timer);
  alarm_signal = (int[]){SIGALRM, SIGVTALRM, SIGPROF}[Int_val(timer)];
  alarm_interval = interval;
  alarm_deadline = delay ? emscripten_get_now() + delay : 0;
  return previous_status;
}

CAMLprim value unix_sleep(value seconds) {
  double end = emscripten_get_now() + 1000 * Double_val(seconds);
  while (emscripten_get_now() < end) {
    poll_timer();
    caml_process_pending_actions();
  }
  return Val_unit;
}

CAMLprim value unix_dup(value cloexec, value fd) {
  return Val_int(EM_ASM_INT(return duplicateDescriptor($0, FS.nextfd()), Int_val(fd)));
}

CAMLprim value unix_dup2(value cloexec, value fd, value new_fd) {
  EM_ASM(duplicateDescriptor($0, $1), Int_val(fd), Int_val(new_fd));
  return Val_unit;
}

/* WebAssembly traps if a 64-bit word is passed as a pointer, so these wrappers cast. */
value lex_engine(void *, value, void *), new_lex_engine(void *, value, void *);
value parse_engine(void *, void *, value, value);

CAMLprim value caml_lex_engine(value table, value state, value buffer) {
  return lex_engine((void *) table, state, (void *) buffer);
}

CAMLprim value caml_new_lex_engine(value table, value state, value buffer) {
  return new_lex_engine((void *) table, state, (void *) buffer);
}

CAMLprim value caml_parse_engine(value tables, value state, value command, value argument) {
  return parse_engine((void *) tables, (void *) state, command, argument);
}

/* Unix calls this during initialization. There is no network, so the result is unused. */
CAMLprim value unix_inet_addr_of_string(value address) { return address; }

/* A stub: there is no debugger. */
opcode_t caml_debugger_saved_instruction(code_t instruction) { return *instruction; }

EMSCRIPTEN_KEEPALIVE void start_harness(void) {
  static char *argv[] = {"ocamlrun", "/ocaml/harness/harness.exe", "/ocaml/harness", NULL};
  caml_main(argv);
}

EMSCRIPTEN_KEEPALIVE void serve_requests(void) {
  caml_callback(*caml_named_value("fhuff_serve_requests"), Val_unit);
}

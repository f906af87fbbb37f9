/* The target configuration of OCaml's runtime (caml/m.h).

   WebAssembly has 32-bit pointers and fast 64-bit integers. This declares 64-bit words, so that
   an int has its usual 63 bits, and a program gives the same results as on a desktop. */

#define ARCH_SIXTYFOUR
#define SIZEOF_PTR 8
#define SIZEOF_LONGLONG 8
#define SIZEOF_LONG 4
#define SIZEOF_INT 4
#define SIZEOF_SHORT 2
#define PROFINFO_WIDTH 0
#define CAML_SAFE_STRING
#define FLAT_FLOAT_ARRAY
#define SUPPORTS_ALIGNED_ATTRIBUTE
#define SHRINKED_GNUC /* dispatch by switch: WebAssembly has no computed goto */

/* Widen sizes to a word. Otherwise a negative offset multiplied by a size loses its sign. */
#define sizeof(x) ((unsigned long long) sizeof(x))

#define HOST "wasm32-unknown-emscripten"
#define OCAML_OS_TYPE "Unix"
#define OCAML_STDLIB_DIR "/ocaml/lib"
#define HAS_C99_FLOAT_OPS
#define HAS_DIRENT
#define HAS_FFS
#define HAS_GETCWD
#define HAS_GETTIMEOFDAY
#define HAS_MKTIME
#define HAS_STDINT_H
#define HAS_TRUNCATE
#define HAS_UNISTD
#define HAS_WORKING_FMA
#define HAS_WORKING_ROUND

/* A browser has no signals, so the runtime polls the timer. See browser_runtime.c. */
extern int poll_countdown;
void poll_timer(void);
#define POLL_TIMER if (--poll_countdown < 0) poll_timer()

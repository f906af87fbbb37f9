# Build OCaml 4.13's bytecode interpreter as WebAssembly: ocamlrun.js and ocamlrun.wasm.
# Run it in an empty directory, as: sh build.sh /usr/src/ocaml-source-4.13.1.tar
set -eu
script_directory=$(dirname "$0")
export LC_ALL=C NODE_PATH=/usr/share/nodejs # where Debian keeps what emcc's own scripts need

tar -xOf "$1" --wildcards '*.orig.tar.gz' | tar -xz --strip-components=1
cd runtime

# `configure` cannot run here, so its output is supplied here.
cp "$script_directory/machine.h" caml/m.h
: >caml/s.h
: >build_config.h
sh ../tools/make-version-header.sh ../VERSION >caml/version.h

# Poll the timer wherever the interpreter polls for signals, and where = can loop on a cycle.
sed -i 's/if (caml_something_to_do)/POLL_TIMER; &/' interp.c
sed -i 's/if (v1 == v2 && total)/POLL_TIMER; &/' compare.c
# A pointer fills half a word. Write the whole word, because closures are compared by words.
sed -i -E 's/Code_val\((\w+)\) = ([^;]*);/Field(\1, 0) = (value) (\2);/' interp.c meta.c
# The ocamllex and ocamlyacc engines take words as pointers. browser_runtime.c casts them.
sed -i -E 's/^CAMLprim value caml_(\w+_engine)/value \1/; s/^  char \* (\w+);/  value \1;/' \
  lexing.c parsing.c
# A block too large for the 32-bit address space raises Out_of_memory.
sed -i 's/Max_wosize/(1 << 27)/' memory.c
# A constant expression cannot widen a pointer, so these two are initialized at startup.
initializer='__attribute__((constructor)) static void initialize_global(void)'
sed -i -E "s/(value (nf_prev|caml_ephe_none)) = ([^;]*);/\1; $initializer { \2 = \3; }/" \
  freelist.c weak.c
# Unix and Str are linked statically, so do not load their shared libraries.
sed -i 's/open_shared_lib(p);/;/' dynlink.c

rm ./*_nat.c clambda_checks.c instrtrace.c main.c sak.c win32.c
(cd ../otherlibs/unix && rm addrofstr.c dup.c dup2.c itimer.c sleep.c) # see browser_runtime.c
set -- ../otherlibs/unix/*.c ../otherlibs/str/*.c "$script_directory/browser_runtime.c"

# Generate the table of C primitives.
primitives=$(sh gen_primitives.sh; sed -n -E 's/^CAMLprim value +(\w+).*/\1/p' "$@" | sort -u)
{
  printf 'extern long long %s();\n' $primitives
  echo 'void *caml_builtin_cprim[] = {' && printf '%s,\n' $primitives && echo '0};'
  echo 'char *caml_names_of_builtin_cprim[] = {' && printf '"%s",\n' $primitives && echo '0};'
} >prims.c

emcc -O2 -w -fno-strict-aliasing -fwrapv -DCAML_NAME_SPACE -I. ./*.c "$@" -o ../ocamlrun.js \
  --no-entry --pre-js "$script_directory/pre.js" --extern-post-js "$script_directory/post.js" \
  -sMODULARIZE -sEXPORT_NAME=ocamlrun \
  -sENVIRONMENT=worker -sWASM_ASYNC_COMPILATION=0 -sWASM_BIGINT -sSUPPORT_LONGJMP=wasm \
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1280MB -sEXIT_RUNTIME=0

# `make` builds ./huffman from main.ml and the modules that it needs, and `make clean` tidies up.
# With no native compiler: make OCAML=ocamlc

OCAML = ocamlopt
LIBRARY = $(if $(findstring opt,$(OCAML)),cmxa,cma)
COMPILE = $(OCAML) -g -I +str -I +unix
SOURCES = $(wildcard *.mli *.ml)

# The modules go in a library, from which only those that the program uses are taken.
huffman: $(SOURCES)
	rm -rf _build/make && mkdir -p _build/make && cp $(SOURCES) _build/make
	cd _build/make && $(COMPILE) -a -o modules.$(LIBRARY) $$(ocamldep -sort $(filter-out main.ml,$(SOURCES)))
	cd _build/make && $(COMPILE) -o ../../$@ str.$(LIBRARY) unix.$(LIBRARY) modules.$(LIBRARY) main.ml

clean:
	rm -rf _build huffman

.PHONY: clean

// Geany is all in a library, and its own program only calls that. This one does the same with the
// sanitizers' runtime, which a sanitized plugin needs. With that runtime in LD_PRELOAD, Geany
// hangs.
extern "C" int main_lib(int argc, char** argv);

int main(int argc, char** argv) { return main_lib(argc, argv); }

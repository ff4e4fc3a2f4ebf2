// Linked into the program under AddressSanitizer. GLFW unloads the OpenGL driver at exit, and what only the
// driver's globals pointed to would then count as leaked.
extern "C" int dlclose(void* /*library*/) {
    return 0;
}

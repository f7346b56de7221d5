/* How Python calls the kernel. Each exported function has the signature
 *
 *     EXPORT int name(const Struct *, int64_t *steps, double temperature, uint64_t seed)
 *
 * takes at most `*steps` steps, and leaves their number there. DESCRIBE exports the struct's
 * layout beside it, which ../library.py compares with the declaration in ../structs.py.
 */
#ifndef BDP_BINDING_H
#define BDP_BINDING_H

#include <stddef.h>
#include <stdint.h>

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

#define OUT_OF_MEMORY (-1)

/* The list ends with a field that has no name, and whose offset is the struct's size. */
typedef struct {
    const char *name, *type;
    size_t offset;
} Field;

#define ARRAY_OF(type, name) type *: name, const type *: name
#define TYPE_NAME(value)                                                                       \
    _Generic((value), int: "int", double: "double", ARRAY_OF(char, "char *"),                  \
             ARRAY_OF(int, "int *"), ARRAY_OF(int64_t, "int64_t *"),                           \
             ARRAY_OF(uint64_t, "uint64_t *"), ARRAY_OF(double, "double *"))

#define FIELD(name) {#name, TYPE_NAME(((Described *)0)->name), offsetof(Described, name)}

#define DESCRIBE(function, Struct, ...)                                                        \
    EXPORT const Field *function##_fields(void) {                                              \
        typedef Struct Described;                                                              \
        static const Field fields[] = {__VA_ARGS__, {NULL, NULL, sizeof(Struct)}};             \
        return fields;                                                                         \
    }

#endif

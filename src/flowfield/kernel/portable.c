#include "flowfield/kernel/row.h"

#ifdef HAS_GNU_C
#include "flowfield/kernel/row_vector.h"
#else
#include "flowfield/kernel/row_plain.h"
#endif

#include "flowfield/kernel/all.h"

const Kernel ff__kernel_portable = {KERNEL_FUNCTIONS};

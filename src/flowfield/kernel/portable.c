#include "flowfield/kernel/row_portable.h"

#include "flowfield/kernel/all.h"

const Kernel ff__kernel_portable = {KERNEL_FUNCTIONS};

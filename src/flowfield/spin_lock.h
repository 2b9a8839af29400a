/* For sections so short that sleeping on a mutex would cost far more than the wait. */
#ifndef FLOWFIELD_SPIN_LOCK_H
#define FLOWFIELD_SPIN_LOCK_H

#include "flowfield/port/atomic.h"

/* Zero is unlocked. */
typedef struct {
    Atomic held;
} SpinLock;

static inline void spin_lock(SpinLock *lock)
{
    enum { SPINS_BEFORE_YIELD = 1000 }; /* by then the holder has probably lost its core */
    while (atomic_replace(&lock->held, false, true))
        for (int spins = 1; atomic_get(&lock->held); spins++)
            if (spins % SPINS_BEFORE_YIELD == 0)
                ff__thread_yield();
}

static inline void spin_unlock(SpinLock *lock)
{
    atomic_release(&lock->held);
}

#endif

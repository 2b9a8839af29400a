/* For sections so short that sleeping on a mutex would cost far more than the wait. */
#ifndef FLOWFIELD_SPIN_LOCK_H
#define FLOWFIELD_SPIN_LOCK_H

#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

/* Zero is unlocked. */
typedef struct {
    atomic_bool held;
} SpinLock;

static inline void spin_lock(SpinLock *lock)
{
    enum { SPINS_BEFORE_YIELD = 1000 }; /* by then the holder has probably lost its core */
    while (atomic_exchange_explicit(&lock->held, true, memory_order_acquire))
        for (int spins = 1; atomic_load_explicit(&lock->held, memory_order_relaxed); spins++)
            if (spins % SPINS_BEFORE_YIELD == 0)
                sched_yield();
}

static inline void spin_unlock(SpinLock *lock)
{
    atomic_store_explicit(&lock->held, false, memory_order_release);
}

#endif

/* A pool hands out the indices of one run through a single atomic counter. The caller works too,
 * and never waits for a worker to wake: it waits only for tasks that a worker has begun. So a
 * pool with more threads than the machine has cores costs little. */
#include "flowfield/pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

/* How often a thread yields, watching for news, before it sleeps: some tens of microseconds, which
 * bridges the gap between the runs of one frame. */
enum { PATIENCE = 200 };

struct ff_pool {
    /* Written by the caller before it raises `unclaimed`, and constant until `unfinished` is 0. */
    ff_task *task;
    void *context;
    size_t count;

    atomic_size_t unclaimed;
    atomic_size_t unfinished;
    atomic_bool closing;

    pthread_mutex_t lock; /* guards only the sleeping */
    pthread_cond_t has_work, is_finished;
    int worker_count;
    pthread_t workers[FF_MAX_THREADS];
};

static void signal_under_lock(ff_pool *pool, pthread_cond_t *condition)
{
    pthread_mutex_lock(&pool->lock);
    pthread_cond_broadcast(condition);
    pthread_mutex_unlock(&pool->lock);
}

static void run_tasks(ff_pool *pool)
{
    size_t left = atomic_load(&pool->unclaimed);
    while (left > 0) {
        if (!atomic_compare_exchange_weak(&pool->unclaimed, &left, left - 1))
            continue;
        pool->task(pool->context, pool->count - left);
        if (atomic_fetch_sub(&pool->unfinished, 1) == 1)
            signal_under_lock(pool, &pool->is_finished);
        left = atomic_load(&pool->unclaimed);
    }
}

static bool worker_is_needed(const ff_pool *pool)
{
    return atomic_load(&pool->unclaimed) > 0 || atomic_load(&pool->closing);
}

static bool run_is_over(const ff_pool *pool)
{
    return atomic_load(&pool->unfinished) == 0;
}

static void wait_until(ff_pool *pool, bool (*holds)(const ff_pool *), pthread_cond_t *condition)
{
    for (int i = 0; i < PATIENCE; i++) {
        if (holds(pool))
            return;
        sched_yield();
    }
    pthread_mutex_lock(&pool->lock);
    while (!holds(pool))
        pthread_cond_wait(condition, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

static void *work(void *argument)
{
    ff_pool *pool = argument;
    while (!atomic_load(&pool->closing)) {
        run_tasks(pool);
        wait_until(pool, worker_is_needed, &pool->has_work);
    }
    return NULL;
}

static bool create_locks(ff_pool *pool)
{
    if (pthread_mutex_init(&pool->lock, NULL) != 0)
        return false;
    if (pthread_cond_init(&pool->has_work, NULL) == 0) {
        if (pthread_cond_init(&pool->is_finished, NULL) == 0)
            return true;
        pthread_cond_destroy(&pool->has_work);
    }
    pthread_mutex_destroy(&pool->lock);
    return false;
}

ff_pool *ff_pool_create(int threads)
{
    if (threads < 1 || threads > FF_MAX_THREADS)
        return NULL;
    ff_pool *pool = calloc(1, sizeof *pool);
    if (!pool || !create_locks(pool)) {
        free(pool);
        return NULL;
    }
    for (; pool->worker_count < threads - 1; pool->worker_count++) {
        if (pthread_create(&pool->workers[pool->worker_count], NULL, work, pool) != 0) {
            ff_pool_destroy(pool);
            return NULL;
        }
    }
    return pool;
}

void ff_pool_destroy(ff_pool *pool)
{
    if (!pool)
        return;
    atomic_store(&pool->closing, true);
    signal_under_lock(pool, &pool->has_work);
    for (int i = 0; i < pool->worker_count; i++)
        pthread_join(pool->workers[i], NULL);
    pthread_cond_destroy(&pool->is_finished);
    pthread_cond_destroy(&pool->has_work);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

void ff_pool_run(ff_pool *pool, ff_task *task, void *context, size_t count)
{
    if (!task)
        return;
    if (!pool || pool->worker_count == 0 || count < 2) {
        for (size_t i = 0; i < count; i++)
            task(context, i);
        return;
    }
    pool->task = task;
    pool->context = context;
    pool->count = count;
    atomic_store(&pool->unfinished, count);
    atomic_store(&pool->unclaimed, count);
    signal_under_lock(pool, &pool->has_work);
    run_tasks(pool);
    wait_until(pool, run_is_over, &pool->is_finished);
}

int ff__pool_threads(const ff_pool *pool)
{
    return pool ? pool->worker_count + 1 : 1;
}

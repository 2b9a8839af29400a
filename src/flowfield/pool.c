/* Each thread starts on its own share of a run's indices, and then helps with the others. Runs over
 * the same data therefore mostly find it in the cache where the last one left it.
 *
 * The caller works too, and never waits for a worker to wake: it waits only for tasks that a worker
 * has begun. So a pool with more threads than the machine has cores costs little. */
#include "flowfield/pool.h"

#include "flowfield/hints.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* How often a thread yields, watching for news, before it sleeps: some tens of microseconds, which
 * bridges the gap between the runs of one frame. */
enum { YIELDS_BEFORE_SLEEP = 200 };

/* One for each thread; the first is the caller's. */
typedef struct {
    _Alignas(CACHE_LINE) atomic_size_t unclaimed; /* the last so many indices before `end` */
    size_t end;
    ff_pool *pool;
    pthread_t thread;
} Share;

struct ff_pool {
    Share shares[FF_MAX_THREADS];

    /* These and each `end` are written before any `unclaimed` is raised, and are constant until
     * `unfinished` is 0. */
    ff_task *task;
    void *context;

    atomic_size_t unfinished;
    atomic_bool closing;

    pthread_mutex_t lock; /* guards only the sleeping */
    pthread_cond_t has_work, is_finished;
    int thread_count, started_count; /* both count the caller */
};

static void signal_under_lock(ff_pool *pool, pthread_cond_t *condition)
{
    pthread_mutex_lock(&pool->lock);
    pthread_cond_broadcast(condition);
    pthread_mutex_unlock(&pool->lock);
}

static size_t run_share(const ff_pool *pool, Share *share)
{
    size_t done = 0;
    size_t left = atomic_load(&share->unclaimed);
    while (left > 0) {
        if (!atomic_compare_exchange_weak(&share->unclaimed, &left, left - 1))
            continue;
        pool->task(pool->context, share->end - left);
        done++;
        left = atomic_load(&share->unclaimed);
    }
    return done;
}

static void run_tasks(ff_pool *pool, int own)
{
    size_t done = 0;
    for (int i = 0; i < pool->thread_count; i++)
        done += run_share(pool, &pool->shares[(own + i) % pool->thread_count]);
    if (done > 0 && atomic_fetch_sub(&pool->unfinished, done) == done)
        signal_under_lock(pool, &pool->is_finished);
}

static bool worker_is_needed(const ff_pool *pool)
{
    for (int i = 0; i < pool->thread_count; i++)
        if (atomic_load(&pool->shares[i].unclaimed) > 0)
            return true;
    return atomic_load(&pool->closing);
}

static bool run_is_over(const ff_pool *pool)
{
    return atomic_load(&pool->unfinished) == 0;
}

static void wait_until(ff_pool *pool, bool (*holds)(const ff_pool *), pthread_cond_t *condition)
{
    for (int i = 0; i < YIELDS_BEFORE_SLEEP; i++) {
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
    const Share *own = argument;
    ff_pool *pool = own->pool;
    while (!atomic_load(&pool->closing)) {
        run_tasks(pool, (int)(own - pool->shares));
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
    ff_pool *pool = aligned_alloc(CACHE_LINE, sizeof *pool);
    if (!pool)
        return NULL;
    memset(pool, 0, sizeof *pool);
    if (!create_locks(pool)) {
        free(pool);
        return NULL;
    }
    pool->thread_count = threads;
    for (pool->started_count = 1; pool->started_count < threads; pool->started_count++) {
        Share *share = &pool->shares[pool->started_count];
        share->pool = pool;
        if (pthread_create(&share->thread, NULL, work, share) != 0) {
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
    for (int i = 1; i < pool->started_count; i++)
        pthread_join(pool->shares[i].thread, NULL);
    pthread_cond_destroy(&pool->is_finished);
    pthread_cond_destroy(&pool->has_work);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

/* The first shares get the odd ones. */
static size_t share_size(const ff_pool *pool, int share, size_t count)
{
    size_t threads = (size_t)pool->thread_count;
    return count / threads + ((size_t)share < count % threads);
}

void ff_pool_run(ff_pool *pool, ff_task *task, void *context, size_t count)
{
    if (!task)
        return;
    if (!pool || pool->thread_count == 1 || count < 2) {
        for (size_t i = 0; i < count; i++)
            task(context, i);
        return;
    }
    pool->task = task;
    pool->context = context;
    size_t end = 0;
    for (int i = 0; i < pool->thread_count; i++)
        pool->shares[i].end = end += share_size(pool, i, count);
    atomic_store(&pool->unfinished, count);
    for (int i = 0; i < pool->thread_count; i++)
        atomic_store(&pool->shares[i].unclaimed, share_size(pool, i, count));
    signal_under_lock(pool, &pool->has_work);
    run_tasks(pool, 0);
    wait_until(pool, run_is_over, &pool->is_finished);
}

int ff__pool_threads(const ff_pool *pool)
{
    return pool ? pool->thread_count : 1;
}

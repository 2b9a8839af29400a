#ifndef FLOWFIELD_PORT_CLOCK_H
#define FLOWFIELD_PORT_CLOCK_H

/* A clock that never goes back, from no particular start. For statistics only. */
double ff__seconds_now(void);

#endif

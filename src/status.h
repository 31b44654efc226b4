/* What plain C routines return, from mild to grave. R words the failures. */
#ifndef PREFATTACH_STATUS_H
#define PREFATTACH_STATUS_H

typedef enum {
  PA_OK = 0,
  PA_PAUSED,       /* work remains: call again */
  PA_NEEDS_KERNEL, /* add a kernel page, then call again */
  PA_NO_WEIGHT,    /* an edge is due but every node has zero weight */
  PA_NO_MEMORY,
  PA_NO_SOLUTION,
  PA_NO_FILE
} pa_status;

#endif

/* Writing an animated GIF. Its one palette is chosen from sample frames, and each frame holds only
 * the pixels that changed. */
#ifndef PICTURES_GIF_H
#define PICTURES_GIF_H

#include <stdio.h>

#include "draw/canvas.h"

typedef struct Gif Gif;

/* NULL if there is no memory. */
Gif *gif_create(int width, int height);
void gif_destroy(Gif *gif);

/* Call these in order: the first for a few frames, then begin, then add each frame, then end. */
void gif_sample(Gif *gif, const Canvas *frame);
void gif_begin(Gif *gif, FILE *file);
void gif_add(Gif *gif, const Canvas *frame, int hundredths);
void gif_end(Gif *gif);

#endif

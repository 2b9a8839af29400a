/* The headers of pictures, which are ours to read. The pixels are SDL's. */
#include "picture/picture_header.h"
#include "round_trip.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    SDL_RWops *stream = SDL_RWFromConstMem(bytes, (int)size);
    if (!stream)
        return 0;
    const PictureHeader header = picture_read_header(stream);
    require(header.orientation >= 1 && header.orientation <= 8, "the orientation is one of eight");
    require(SDL_RWtell(stream) == 0, "the decoder starts at the start");
    SDL_RWclose(stream);
    return 0;
}

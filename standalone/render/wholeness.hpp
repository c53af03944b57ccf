// libsndfile reads what there is of a file, and tells no one that some is missing. Each check here
// throws std::runtime_error with the cause.
#pragma once

#include "standalone/render/sound_file.hpp"

namespace maxflat {

/// That so many bytes follow the file's position.
void check_size(std::optional<std::int64_t> declared, ByteFile& file);

/// That what is left after the end is no more than a tag that was simply appended.
void check_stray_bytes(std::int64_t count);

/// The same once a decoder has stopped, in a type that has no chunks after its sound.
void check_unread_bytes(ByteFile& file);

/// That the pages go on to the one that ends the stream, and that no other stream follows.
void check_ogg_pages(ByteFile& file);

/// For the rarer types, whose shortfall libsndfile notes in its log.
void check_log(const SoundFile& sound);

/// Whether the MP3 frame at the file's position counts those that follow. Without that, libsndfile
/// guesses the length from the first frame's bit rate, and stops there.
[[nodiscard]] bool counts_mp3_frames(ByteFile& file);

} // namespace maxflat

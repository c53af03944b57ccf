#include "standalone/render/chunks.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace maxflat {
namespace {

constexpr std::int64_t four_gib = std::int64_t{1} << 32;

constexpr auto layouts = std::to_array<ChunkLayout>({
    {Container::wave, std::endian::little, 12, 4, 4, 2, "data"},
    {Container::rifx, std::endian::big, 12, 4, 4, 2, "data"},
    {Container::wave64, std::endian::little, 40, 16, 8, 8, "data"},
    {Container::aiff, std::endian::big, 12, 4, 4, 2, "SSND"},
    {Container::caf, std::endian::big, 8, 4, 8, 1, "data"},
});

/// In Wave64 a size includes the heading, and an id is a GUID: mostly WAV's id, and then this.
constexpr std::int64_t wave64_heading_bytes = 24;
constexpr std::string_view wave64_id_end("\xF3\xAC\xD3\x11\x8C\xD1\x00\xC0\x4F\x8E\xDB\x8A", 12);

} // namespace

bool is_placeholder_size(std::int64_t size) noexcept {
    const auto is_near = [&](std::int64_t mark) {
        return size >= mark - 0x10000 && size <= mark + 0x100;
    };
    return is_near(0x7F000000) || is_near(four_gib / 2) || (is_near(four_gib) && size < four_gib);
}

std::uint64_t number_in(std::string_view bytes, std::size_t offset, std::size_t size,
                        std::endian order) noexcept {
    std::uint64_t number = 0;
    for (std::size_t i = 0; i < size && offset + i < bytes.size(); ++i) {
        const std::uint64_t byte = static_cast<unsigned char>(bytes[offset + i]);
        number |= byte << 8 * (order == std::endian::little ? i : size - 1 - i);
    }
    return number;
}

std::string bytes_of(std::uint64_t number, std::size_t size, std::endian order) {
    std::string bytes;
    for (std::size_t i = 0; i < size; ++i) {
        bytes += static_cast<char>(number >> 8 * (order == std::endian::little ? i : size - 1 - i));
    }
    return bytes;
}

const ChunkLayout* ChunkLayout::of(Container container) noexcept {
    const auto* found = std::ranges::find(layouts, container, &ChunkLayout::container);
    return found != layouts.end() ? found : nullptr;
}

std::string ChunkLayout::heading(const std::string& id, std::uint64_t size) const {
    size += container == Container::wave64 ? wave64_heading_bytes : 0;
    return (id + std::string(wave64_id_end)).substr(0, id_bytes) +
           bytes_of(size, size_bytes, order);
}

std::string Chunk::bytes(Container container) const {
    const ChunkLayout& layout = *ChunkLayout::of(container);
    return layout.heading(id, data.size()) + data + std::string(layout.padding(data.size()), '\0');
}

std::string_view find_chunk(const Chunks& chunks, std::string_view id) noexcept {
    const auto found =
        std::ranges::find_if(chunks, [&](auto& it) { return it.id.starts_with(id); });
    return found != chunks.end() ? found->data : std::string_view();
}

ChunkReader::ChunkReader(ByteFile& file, const ChunkLayout& layout, std::string_view opening)
    : file_(file), layout_(layout) {
    file_.skip_to(layout.first_chunk);
    std::optional<Heading> heading = next_heading();
    while (heading && !heading->id.starts_with(layout.sound_id)) {
        heading = take(*heading) ? next_heading() : std::nullopt;
    }
    file_.check();
    if (!heading) {
        throw std::runtime_error("it is truncated or damaged: its header leads to no samples");
    }
    sound_start = file_.position();
    const auto form_size = static_cast<std::int64_t>(number_in(opening, 4, 4, layout.order));
    sound_size = real_size(heading->size, form_size);
}

std::int64_t ChunkReader::read_rest() {
    if (!sound_size) {
        return 0;
    }
    file_.skip_to(sound_start + *sound_size + static_cast<int>(layout_.padding(*sound_size)));
    std::int64_t end = file_.position();
    const auto is_ours = [](const Heading& each) {
        return each.id != "RIFF" && each.id != "FORM" && !each.id.starts_with("riff");
    };
    for (auto heading = next_heading(); heading && is_ours(*heading) && take(*heading);
         heading = next_heading()) {
        end = file_.position();
    }
    file_.skip_to(ByteFile::endless);
    return file_.position() - end;
}

std::optional<ChunkReader::Heading> ChunkReader::next_heading() {
    const std::string id = file_.read(layout_.id_bytes);
    const std::string size_field = file_.read(layout_.size_bytes);
    auto size = static_cast<std::int64_t>(std::min<std::uint64_t>(
        number_in(size_field, 0, layout_.size_bytes, layout_.order), ByteFile::endless));
    const bool is_guid = layout_.container == Container::wave64;
    size -= is_guid ? wave64_heading_bytes : 0;
    const auto is_letter = [](char each) { return each >= ' ' && each <= '~'; };
    if (size_field.size() < layout_.size_bytes || size < 0 ||
        !(is_guid || std::ranges::all_of(id, is_letter))) {
        return std::nullopt;
    }
    return Heading{id, size};
}

/// False if the file ends within it.
bool ChunkReader::take(const Heading& heading) {
    const std::int64_t end = file_.position() + heading.size;
    const std::int64_t cost = heading.size + static_cast<std::int64_t>(sizeof(Chunk));
    const bool fits = kept_bytes_ + cost <= most_metadata_bytes && end <= file_.size();
    std::string data = fits ? file_.read(heading.size) : "";
    file_.skip_to(end + static_cast<int>(layout_.padding(heading.size)));
    if (file_.position() < end) {
        return false;
    }
    if (fits) {
        kept_bytes_ += cost;
        chunks.push_back({heading.id, std::move(data)});
    }
    has_skipped = has_skipped || !fits;
    return true;
}

std::optional<std::int64_t> ChunkReader::real_size(std::int64_t declared,
                                                   std::int64_t form_size) const {
    const std::string_view rf64_sizes = find_chunk(chunks, "ds64");
    if (!rf64_sizes.empty() || layout_.size_bytes == 8) {
        const auto size =
            rf64_sizes.empty() ? declared : static_cast<std::int64_t>(number_in(rf64_sizes, 8, 8));
        return size > 0 && size < ByteFile::endless / 2 ? std::optional(size) : std::nullopt;
    }
    const std::int64_t form_end = form_size + 8;
    if ((declared == 0 && (form_end <= sound_start || is_placeholder_size(form_size))) ||
        (is_placeholder_size(declared) && form_end != file_.size())) {
        return std::nullopt;
    }
    // Some programs write on past 4 GiB, and let the size wrap around.
    const std::int64_t over = file_.is_stream() ? 0 : file_.size() - sound_start - declared;
    return declared + std::max<std::int64_t>(over, 0) / four_gib * four_gib;
}

} // namespace maxflat

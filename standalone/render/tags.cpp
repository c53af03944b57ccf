#include "standalone/render/tags.hpp"

#include <apetag.h>
#include <attachedpictureframe.h>
#include <fileref.h>
#include <flacfile.h>
#include <id3v1tag.h>
#include <id3v2tag.h>
#include <mp4tag.h>
#include <tbytevectorstream.h>
#include <tfilestream.h>
#include <tpropertymap.h>
#include <xiphcomment.h>

#include <memory>
#include <mutex>
#include <system_error>

namespace maxflat {
namespace {

using TagLib::ByteVector;
using TagLib::ID3v2::AttachedPictureFrame;

ByteVector vector_of(std::string_view bytes) {
    return {bytes.data(), static_cast<unsigned>(bytes.size())};
}

std::string string_of(const ByteVector& bytes) {
    return {bytes.begin(), bytes.end()};
}

TagLib::String text_of(const std::string& utf8) {
    return {utf8, TagLib::String::UTF8};
}

/// TagLib reads a tag only from a file, so this is one with no sound in it.
class BareFile : TagLib::ByteVectorStream, public TagLib::File {
public:
    explicit BareFile(std::string_view bytes) : ByteVectorStream(vector_of(bytes)), File(this) {}

    [[nodiscard]] TagLib::Tag* tag() const override { return nullptr; }
    [[nodiscard]] TagLib::AudioProperties* audioProperties() const override { return nullptr; }
    bool save() override { return false; }
};

/// TagLib does not report a write that failed, but errno still has it.
template <typename Action>
void edit(const ByteFile& file, Action action) {
    errno = 0;
    {
        TagLib::FileStream stream(dup(file.descriptor()), false);
        action(stream);
    }
    for (const int failure : {ENOSPC, EDQUOT, EFBIG, EIO, EMFILE, EBADF}) {
        if (errno == failure) {
            throw std::system_error(failure, std::generic_category());
        }
    }
}

void take_fields(const TagLib::PropertyMap& properties, Tags& tags) {
    for (const auto& [name, texts] : properties) {
        std::vector<std::string> values;
        for (const TagLib::String& text : texts) {
            values.push_back(text.to8Bit(true));
        }
        tags.fields.emplace(name.to8Bit(true), values);
    }
}

TagLib::PropertyMap properties_of(const Tags& tags) {
    TagLib::PropertyMap properties;
    for (const auto& [name, texts] : tags.fields) {
        for (const std::string& text : texts) {
            properties[text_of(name)].append(text_of(text));
        }
    }
    return properties;
}

template <typename TagLibPicture>
Picture picture_of(const TagLibPicture& picture, const ByteVector& bytes) {
    return {picture.type(), picture.mimeType().to8Bit(true), picture.description().to8Bit(true),
            string_of(bytes)};
}

template <typename TagLibPicture>
std::unique_ptr<TagLibPicture> without_bytes(const Picture& picture) {
    auto result = std::make_unique<TagLibPicture>();
    result->setType(static_cast<typename TagLibPicture::Type>(picture.purpose));
    result->setMimeType(text_of(picture.mime_type));
    result->setDescription(text_of(picture.description));
    return result;
}

/// FLAC has its pictures in blocks of their own, and Ogg among its comments.
template <typename Action>
void with_picture_holder(TagLib::File& file, Action action) {
    if (auto* flac = dynamic_cast<TagLib::FLAC::File*>(&file)) {
        action(*flac);
    } else if (auto* comments = dynamic_cast<TagLib::Ogg::XiphComment*>(file.tag())) {
        action(*comments);
    }
}

/// A field that MP4 has no item for becomes a free-form one.
void add_mp4_items(TagLib::MP4::Tag& tag, const TagLib::PropertyMap& other_fields,
                   const std::vector<Picture>& pictures) {
    using TagLib::MP4::CoverArt;
    for (const auto& [name, texts] : other_fields) {
        tag.setItem("----:com.apple.iTunes:" + name, texts);
    }
    TagLib::MP4::CoverArtList covers;
    for (const Picture& picture : pictures) {
        const auto format = picture.mime_type == "image/png" ? CoverArt::PNG : CoverArt::JPEG;
        tag.setItem("covr", covers.append({format, vector_of(picture.bytes)}));
    }
}

} // namespace

void Tags::add(const std::string& name, std::string_view text) {
    const std::string bytes(text.substr(0, text.find('\0')));
    if (!bytes.empty()) {
        const bool is_utf8 = text_of(bytes).to8Bit(true) == bytes;
        fields.insert({name, {is_utf8 ? bytes : TagLib::String(bytes).to8Bit(true)}});
    }
}

void Tags::read_id3(std::string_view tag) {
    if (!tag.starts_with("ID3")) {
        return;
    }
    id3 = tag;
    BareFile file(tag);
    const TagLib::ID3v2::Tag frames(&file, 0);
    const TagLib::PropertyMap properties = frames.properties();
    take_fields(properties, *this);
    for (const TagLib::String& name : properties.unsupportedData()) {
        other_id3_frames.insert(name.substr(name.startsWith("UNKNOWN/") ? 8 : 0, 4).to8Bit());
    }
    other_id3_frames.erase("APIC");
    for (const TagLib::ID3v2::Frame* frame : frames.frameList("APIC")) {
        if (const auto* picture = dynamic_cast<const AttachedPictureFrame*>(frame)) {
            pictures.push_back(picture_of(*picture, picture->picture()));
        }
    }
}

void Tags::read_end_tags(std::string_view tags) {
    BareFile file(tags);
    if (const std::size_t footer = tags.rfind("APETAGEX"); footer != std::string_view::npos) {
        const auto properties = TagLib::APE::Tag(&file, static_cast<long>(footer)).properties();
        take_fields(properties, *this);
        has_binary_ape_items = !properties.unsupportedData().isEmpty();
    }
    if (const long start = std::ssize(tags) - 128; start >= 0) {
        take_fields(TagLib::ID3v1::Tag(&file, start).properties(), *this);
    }
}

void Tags::read(const ByteFile& file) {
    // Jobs that share a side-chain also share the position of its descriptor.
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    TagLib::FileStream stream(dup(file.descriptor()), true);
    if (const TagLib::FileRef found(&stream, false); !found.isNull()) {
        take_fields(found.file()->properties(), *this);
        with_picture_holder(*found.file(), [&](auto& holder) {
            for (const TagLib::FLAC::Picture* picture : holder.pictureList()) {
                pictures.push_back(picture_of(*picture, picture->data()));
            }
        });
    }
}

std::string Tags::as_id3() const {
    BareFile file(id3);
    TagLib::ID3v2::Tag tag(&file, 0);
    const TagLib::PropertyMap properties = properties_of(*this);
    if (tag.properties().size() == properties.size() && (!id3.empty() || pictures.empty())) {
        return id3;
    }
    tag.setProperties(properties);
    tag.removeFrames("APIC");
    for (const Picture& picture : pictures) {
        auto frame = without_bytes<AttachedPictureFrame>(picture);
        frame->setTextEncoding(TagLib::String::UTF8);
        frame->setPicture(vector_of(picture.bytes));
        tag.addFrame(frame.release());
    }
    return string_of(tag.render());
}

void Tags::write(const ByteFile& file) const {
    if (fields.empty() && pictures.empty()) {
        return;
    }
    edit(file, [&](TagLib::FileStream& stream) {
        const TagLib::FileRef found(&stream, false);
        if (!found.isNull()) {
            const TagLib::PropertyMap refused = found.file()->setProperties(properties_of(*this));
            if (auto* items = dynamic_cast<TagLib::MP4::Tag*>(found.tag())) {
                add_mp4_items(*items, refused, pictures);
            }
            with_picture_holder(*found.file(), [&](auto& holder) {
                for (const Picture& picture : pictures) {
                    auto block = without_bytes<TagLib::FLAC::Picture>(picture);
                    block->setData(vector_of(picture.bytes));
                    holder.addPicture(block.release());
                }
            });
        }
        if (found.isNull() || !found.file()->save()) {
            throw std::runtime_error("the tags cannot be added");
        }
    });
}

void insert_bytes(const ByteFile& file, std::int64_t position, std::string_view bytes) {
    edit(file, [&](TagLib::FileStream& stream) { stream.insert(vector_of(bytes), position); });
}

} // namespace maxflat

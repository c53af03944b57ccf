#include "standalone/render/tags.hpp"

#include <attachedpictureframe.h>
#include <fileref.h>
#include <flacfile.h>
#include <id3v2header.h>
#include <id3v2tag.h>
#include <tiostream.h>
#include <tpropertymap.h>
#include <xiphcomment.h>

#include <algorithm>
#include <memory>
#include <stdexcept>

namespace maxflat {
namespace {

using TagLib::ByteVector;
using TagLib::ID3v2::AttachedPictureFrame;
using TagLib::Ogg::XiphComment;

ByteVector vector_of(std::string_view bytes) {
    return {bytes.data(), static_cast<unsigned>(bytes.size())};
}

std::string string_of(const ByteVector& bytes) {
    return {bytes.begin(), bytes.end()};
}

TagLib::String text_of(const std::string& utf8) {
    return {utf8, TagLib::String::UTF8};
}

/// A ByteFile as TagLib wants it.
class Stream : public TagLib::IOStream {
public:
    using Offset = decltype(std::declval<IOStream>().tell());
    using Start = std::conditional_t<TAGLIB_MAJOR_VERSION == 1, unsigned long, Offset>;

    explicit Stream(ByteFile& file) noexcept : file_(file) { file_.seek(0); }

    [[nodiscard]] TagLib::FileName name() const override { return ""; }
    [[nodiscard]] bool readOnly() const override { return false; }
    [[nodiscard]] bool isOpen() const override { return true; }
    [[nodiscard]] Offset tell() const override { return file_.position(); }
    Offset length() override { return file_.size(); }
    void truncate(Offset size) override { file_.truncate(size); }

    void seek(Offset offset, Position from) override {
        file_.seek(offset + (from == Current ? tell() : 0) + (from == End ? length() : 0));
    }
    ByteVector readBlock(std::size_t count) override {
        return vector_of(file_.read(std::min<std::size_t>(count, length())));
    }
    void writeBlock(const ByteVector& bytes) override { file_.write({bytes.data(), bytes.size()}); }
    void removeBlock(Start start, std::size_t count) override { insert({}, start, count); }

    void insert(const ByteVector& bytes, Start start, std::size_t replaced) override {
        const auto from = static_cast<std::int64_t>(start + replaced);
        const auto to = static_cast<std::int64_t>(start + bytes.size());
        move_end(from, to);
        file_.seek(to - bytes.size());
        writeBlock(bytes);
    }

private:
    void move_end(std::int64_t from, std::int64_t to) {
        constexpr std::int64_t piece = 1 << 18;
        const std::int64_t size = file_.size() - from;
        for (std::int64_t done = 0; done < size && from != to; done += piece) {
            const std::int64_t count = std::min(piece, size - done);
            const std::int64_t offset = to > from ? size - done - count : done;
            file_.seek(from + offset);
            const std::string bytes = file_.read(count);
            file_.seek(to + offset);
            file_.write(bytes);
        }
        file_.truncate(to + size);
    }

    ByteFile& file_;
};

/// For a tag with no sound around it.
class BareFile : public TagLib::File {
public:
    explicit BareFile(Stream& stream) : File(&stream) {}

    [[nodiscard]] TagLib::Tag* tag() const override { return nullptr; }
    [[nodiscard]] TagLib::AudioProperties* audioProperties() const override { return nullptr; }
    bool save() override { return false; }
};

void take_fields(const TagLib::PropertyMap& properties, Tags& tags) {
    for (const auto& [name, texts] : properties) {
        std::vector<std::string>& field = tags.fields[name.to8Bit(true)];
        field.clear();
        for (const TagLib::String& text : texts) {
            field.push_back(text.to8Bit(true));
        }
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

template <typename Theirs>
Picture picture_of(const Theirs& picture, const ByteVector& bytes) {
    return {picture.type(), picture.mimeType().to8Bit(true), picture.description().to8Bit(true),
            string_of(bytes)};
}

template <typename Theirs>
std::unique_ptr<Theirs> described(const Picture& picture) {
    auto result = std::make_unique<Theirs>();
    result->setType(static_cast<typename Theirs::Type>(picture.purpose));
    result->setMimeType(text_of(picture.mime_type));
    result->setDescription(text_of(picture.description));
    return result;
}

/// FLAC has its pictures in blocks of their own, and Ogg among its comments.
template <typename Action>
void with_pictures_of(TagLib::File& file, Action action) {
    if (auto* flac = dynamic_cast<TagLib::FLAC::File*>(&file)) {
        action(*flac);
    } else if (auto* comments = dynamic_cast<XiphComment*>(file.tag())) {
        action(*comments);
    }
}

} // namespace

void Tags::set(const std::string& name, const std::string& text) {
    const bool is_utf8 = text_of(text).to8Bit(true) == text;
    fields[name] = {is_utf8 ? text : TagLib::String(text, TagLib::String::Latin1).to8Bit(true)};
}

void Tags::read_id3(ByteFile& file) {
    Stream stream(file);
    if (file.read(3) != "ID3") {
        return;
    }
    BareFile bare(stream);
    const TagLib::ID3v2::Tag tag(&bare, 0);
    take_fields(tag.properties(), *this);
    for (const TagLib::ID3v2::Frame* frame : tag.frameList("APIC")) {
        if (const auto* picture = dynamic_cast<const AttachedPictureFrame*>(frame)) {
            pictures.push_back(picture_of(*picture, picture->picture()));
        }
    }
    has_chapters = !tag.frameList("CHAP").isEmpty();
    file.seek(0);
    id3 = string_of(stream.readBlock(tag.header()->completeTagSize()));
}

void Tags::read_comments(ByteFile& file) {
    Stream stream(file);
    if (const TagLib::FileRef found(&stream, false); !found.isNull()) {
        take_fields(found.file()->properties(), *this);
        with_pictures_of(*found.file(), [&](auto& holder) {
            for (const TagLib::FLAC::Picture* picture : holder.pictureList()) {
                pictures.push_back(picture_of(*picture, picture->data()));
            }
        });
    }
}

std::string Tags::as_id3() const {
    if (!id3.empty() || (fields.empty() && pictures.empty())) {
        return id3;
    }
    TagLib::ID3v2::Tag tag;
    tag.setProperties(properties_of(*this));
    for (const Picture& picture : pictures) {
        auto frame = described<AttachedPictureFrame>(picture);
        frame->setTextEncoding(TagLib::String::UTF8);
        frame->setPicture(vector_of(picture.bytes));
        tag.addFrame(frame.release());
    }
    return string_of(tag.render());
}

void Tags::write_comments(ByteFile& file) const {
    if (fields.empty() && pictures.empty()) {
        return;
    }
    Stream stream(file);
    const TagLib::FileRef found(&stream, false);
    if (!found.isNull()) {
        found.file()->setProperties(properties_of(*this));
        with_pictures_of(*found.file(), [&](auto& holder) {
            for (const Picture& picture : pictures) {
                auto block = described<TagLib::FLAC::Picture>(picture);
                block->setData(vector_of(picture.bytes));
                holder.addPicture(block.release());
            }
        });
    }
    const bool is_saved = !found.isNull() && found.file()->save();
    file.check();
    if (!is_saved) {
        throw std::runtime_error("TagLib cannot add the tags");
    }
}

} // namespace maxflat

#include "standalone/osc/packets.hpp"

#include "text/values.hpp"

#include <lo/lo.h>

#include <charconv>
#include <cstring>
#include <memory>

namespace maxflat {
namespace {

using Message = std::unique_ptr<std::remove_pointer_t<lo_message>, decltype(&lo_message_free)>;

constexpr std::string_view bundle_mark{"#bundle\0", 8};
constexpr std::size_t bundle_header_bytes = 16; // The mark and a time tag.

[[noreturn]] void refuse_malformed() {
    throw BadValue("the packet is malformed");
}

/// Takes one element, which its size leads, off the body of a bundle.
std::string_view take_element(std::string_view& body) {
    std::size_t size = 0;
    for (const char byte : body.substr(0, 4)) {
        size = size * 256 + static_cast<unsigned char>(byte);
    }
    if (body.size() < 4 || size > body.size() - 4) {
        refuse_malformed();
    }
    const std::string_view element = body.substr(4, size);
    body.remove_prefix(4 + size);
    return element;
}

/// Only the types that a control takes get as far as liblo.
Message deserialise(std::string_view bytes) {
    if (!bytes.starts_with('/') || bytes.size() % 4 != 0) {
        refuse_malformed();
    }
    const std::size_t tags_at = bytes.find(',', bytes.find('\0'));
    std::string_view tags = bytes.substr(std::min(tags_at, bytes.size()));
    tags = tags.substr(0, tags.find('\0'));
    if (tags.size() > 2 || tags.find_first_not_of(",ifhdsSTF") != std::string_view::npos) {
        throw BadValue("a message takes one float, integer or name");
    }
    OscPacket copy(bytes.begin(), bytes.end());
    Message message(lo_message_deserialise(copy.data(), copy.size(), nullptr), lo_message_free);
    if (!message) {
        refuse_malformed();
    }
    return message;
}

template <typename Number>
OscMessage with_number(std::string_view address, const void* argument) {
    // liblo aligns arguments to four bytes only, which is too little for its own union.
    Number number{};
    std::memcpy(&number, argument, sizeof number);
    std::array<char, 32> text{};
    std::to_chars(text.data(), &text.back(), number);
    return {address, text.data(), static_cast<double>(number)};
}

OscMessage read_message(std::string_view bytes) {
    const Message message = deserialise(bytes);
    const std::string_view address = bytes.substr(0, bytes.find('\0'));
    if (lo_message_get_argc(message.get()) == 0) {
        return {address};
    }
    const void* argument = lo_message_get_argv(message.get())[0];
    switch (lo_message_get_types(message.get())[0]) {
    case LO_INT32:
        return with_number<std::int32_t>(address, argument);
    case LO_INT64:
        return with_number<std::int64_t>(address, argument);
    case LO_FLOAT:
        return with_number<float>(address, argument);
    case LO_DOUBLE:
        return with_number<double>(address, argument);
    case LO_TRUE:
        return {address, "on", 1};
    case LO_FALSE:
        return {address, "off", 0};
    default:
        return {address, static_cast<const char*>(argument)};
    }
}

template <typename Add, typename Value>
OscPacket serialised(const std::string& address, Add add, Value value) {
    const Message message(lo_message_new(), lo_message_free);
    add(message.get(), value);
    OscPacket packet(lo_message_length(message.get(), address.c_str()));
    lo_message_serialise(message.get(), address.c_str(), packet.data(), nullptr);
    return packet;
}

} // namespace

/// liblo opens bundles only in its servers, which listen on every interface.
std::vector<OscMessage> read_osc(std::span<const char> packet) {
    std::vector<OscMessage> messages;
    std::vector<std::string_view> open_bundles;
    for (std::string_view element(packet.data(), packet.size());;
         element = take_element(open_bundles.back())) {
        if (element.starts_with(bundle_mark) && element.size() >= bundle_header_bytes) {
            open_bundles.push_back(element.substr(bundle_header_bytes));
        } else {
            messages.push_back(read_message(element));
        }
        while (!open_bundles.empty() && open_bundles.back().empty()) {
            open_bundles.pop_back();
        }
        if (open_bundles.empty()) {
            return messages;
        }
    }
}

OscPacket osc_packet(const std::string& address, std::int32_t value) {
    return serialised(address, lo_message_add_int32, value);
}

OscPacket osc_packet(const std::string& address, float value) {
    return serialised(address, lo_message_add_float, value);
}

} // namespace maxflat

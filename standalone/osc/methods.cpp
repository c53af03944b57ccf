#include "standalone/osc/methods.hpp"

#include "catalogue/plugins.hpp"
#include "standalone/control/parameters.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <lo/lo.h>

#include <charconv>
#include <cmath>
#include <cstring>
#include <memory>

namespace maxflat {
namespace {

using Message = std::unique_ptr<std::remove_pointer_t<lo_message>, decltype(&lo_message_free)>;

constexpr std::string_view prefix = "/maxflat/";
constexpr std::string_view bundle_mark{"#bundle\0", 8};
constexpr std::size_t bundle_header_bytes = 16; // The mark and a time tag.

/// Everything that a packet asks for, gathered before any of it is done.
struct Request {
    std::vector<Change> changes;
    bool wants_values = false;
    std::optional<std::uint16_t> port;
};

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

/// In order. liblo opens bundles only in its servers, which listen on every interface.
std::vector<std::string_view> messages_in(std::string_view packet) {
    std::vector<std::string_view> messages;
    std::vector<std::string_view> open_bundles;
    for (std::string_view element = packet;; element = take_element(open_bundles.back())) {
        if (element.starts_with(bundle_mark) && element.size() >= bundle_header_bytes) {
            open_bundles.push_back(element.substr(bundle_header_bytes));
        } else {
            messages.push_back(element);
        }
        while (!open_bundles.empty() && open_bundles.back().empty()) {
            open_bundles.pop_back();
        }
        if (open_bundles.empty()) {
            return messages;
        }
    }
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

/// liblo aligns arguments to four bytes only, which is too little for its own union.
template <typename Number>
Number number_at(const void* argument) noexcept {
    Number number{};
    std::memcpy(&number, argument, sizeof number);
    return number;
}

template <typename Number>
std::string spelled(Number number, bool whole) {
    std::array<char, 32> buffer{};
    const auto value = whole ? std::round(number) : number;
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

/// The argument as a person would type it, so that one parser judges both. A fader sends fractions
/// even to a switch, so `whole` rounds them.
std::string argument_text(const Message& message, bool whole) {
    if (lo_message_get_argc(message.get()) == 0) {
        return {};
    }
    const void* argument = lo_message_get_argv(message.get())[0];
    switch (lo_message_get_types(message.get())[0]) {
    case LO_INT32:
        return std::to_string(number_at<std::int32_t>(argument));
    case LO_INT64:
        return std::to_string(number_at<std::int64_t>(argument));
    case LO_FLOAT:
        return spelled(number_at<float>(argument), whole);
    case LO_DOUBLE:
        return spelled(number_at<double>(argument), whole);
    case LO_TRUE:
        return "on";
    case LO_FALSE:
        return "off";
    default:
        return static_cast<const char*>(argument);
    }
}

void gather(std::string_view bytes, std::size_t channels, Request& request) {
    const Message message = deserialise(bytes);
    const std::string_view path = bytes.substr(0, bytes.find('\0'));
    const std::string_view name = path.starts_with(prefix) ? path.substr(prefix.size()) : "";
    if (name == "get") {
        request.wants_values = true;
        if (const std::string port = argument_text(message, true); !port.empty()) {
            request.port = parse_count("the port for the answer", port, 1, UINT16_MAX);
        }
    } else if (const Parameter* parameter = find_parameter(name)) {
        const std::string text = argument_text(message, control(parameter->id).is_whole());
        request.changes.push_back({parameter->id, parameter->parse(text, channels)});
    } else {
        throw BadValue(in_quotes(path) + " is unknown; use " + std::string(prefix) +
                       " and then get, " + parameter_names());
    }
}

OscPacket value_message(const Control& each, float value) {
    const Message message(lo_message_new(), lo_message_free);
    if (each.is_whole()) {
        lo_message_add_int32(message.get(), static_cast<std::int32_t>(value));
    } else {
        lo_message_add_float(message.get(), value);
    }
    const std::string path = std::string(prefix) + std::string(each.symbol);
    OscPacket packet(lo_message_length(message.get(), path.c_str()));
    lo_message_serialise(message.get(), path.c_str(), packet.data(), nullptr);
    return packet;
}

} // namespace

OscAnswer dispatch_osc(std::span<const char> packet, SharedSettings& settings) {
    Request request;
    for (const std::string_view message : messages_in({packet.data(), packet.size()})) {
        gather(message, settings.channels(), request);
    }
    settings.apply(request.changes);
    OscAnswer answer{{}, request.port};
    if (request.wants_values) {
        const Settings now = settings.load();
        for (const Control& each : catalogue::stereo.controls) {
            answer.packets.push_back(value_message(each, now[each.id]));
        }
    }
    return answer;
}

} // namespace maxflat

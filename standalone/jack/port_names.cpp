#include "standalone/jack/port_names.hpp"

#include <fnmatch.h>
#include <regex.h>

#include <algorithm>
#include <map>
#include <optional>

namespace maxflat {
namespace {

constexpr const char* system_client = "system";

bool matches_regex(const std::string& text, const std::string& name) {
    regex_t regex{};
    if (regcomp(&regex, ("^(" + text + ")$").c_str(), REG_EXTENDED | REG_NOSUB) != 0) {
        return false;
    }
    const bool found = regexec(&regex, name.c_str(), 0, nullptr, 0) == 0;
    regfree(&regex);
    return found;
}

/// Escapes each pair of brackets that the name has as written, such as "[USB]" or "(capture)".
std::string with_literal_brackets(const std::string& text, const std::string& name) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t close = text.find(text[at] == '[' ? ']' : ')', at);
        const bool is_pair = (text[at] == '[' || text[at] == '(') && close != std::string::npos;
        const std::string pair = is_pair ? text.substr(at, close + 1 - at) : "";
        if (pair.empty() || name.find(pair) == std::string::npos) {
            const std::size_t length = text[at] == '\\' ? 2 : 1;
            result += text.substr(at, length);
            at += length;
            continue;
        }
        for (const char each : pair) {
            const bool is_special = std::string_view("[]()*?+.|\\").find(each) != std::string::npos;
            result += is_special ? std::string{'\\', each} : std::string{each};
        }
        at += pair.size();
    }
    return result;
}

bool could_be_a_pattern(const std::string& text) {
    return text.find(':') == std::string::npos || text.find_first_of("*?[|\\") != std::string::npos;
}

bool matches(const std::string& text, const std::string& name) {
    const auto as_pattern = [&](const std::string& pattern) {
        return fnmatch(pattern.c_str(), name.c_str(), 0) == 0 || matches_regex(pattern, name);
    };
    return client_of(name) == text || as_pattern(text) ||
           as_pattern(with_literal_brackets(text, name));
}

/// The client that the port counts for, if it matches: several cards may make up "system".
std::optional<std::string> matching_client(const std::string& text, const PeerPort& port) {
    if (matches(text, port.name)) {
        return client_of(port.name);
    }
    for (const std::string& alias : port.aliases) {
        if (matches(text, alias)) {
            return client_of(alias) == system_client ? system_client : client_of(port.name);
        }
    }
    return std::nullopt;
}

bool is_monitor(const PeerPort& port) {
    return port.name.find(":monitor_") != std::string::npos;
}

bool has_only_monitors(const std::string& client, const std::vector<PeerPort>& ports) {
    return std::all_of(ports.begin(), ports.end(), [&](const PeerPort& port) {
        return client_of(port.name) != client || is_monitor(port);
    });
}

} // namespace

std::string client_of(const std::string& port) {
    return port.substr(0, port.find(':'));
}

bool is_named(const PeerPort& port, const std::string& text) {
    return port.name == text ||
           std::find(port.aliases.begin(), port.aliases.end(), text) != port.aliases.end();
}

bool looks_like_a_name(const std::string& text) {
    // "Card [USB]:left" is a name, and "card:out_[12]" a pattern.
    std::string rest = text;
    for (std::size_t at = 0; (at = rest.find(" [")) != std::string::npos;) {
        rest.erase(at, 2);
    }
    return !could_be_a_pattern(rest);
}

std::vector<std::vector<std::string>> matches_by_client(const std::string& text,
                                                        const std::vector<PeerPort>& ports,
                                                        const std::set<std::string>& played_into) {
    const bool asks_for_monitors = text.find("monitor") != std::string::npos &&
                                   std::none_of(ports.begin(), ports.end(), [&](auto& port) {
                                       return client_of(port.name) == text;
                                   });
    const auto may_take = [&](const PeerPort& port) {
        const std::string client = client_of(port.name);
        return !is_monitor(port) || asks_for_monitors ||
               (has_only_monitors(client, ports) && !played_into.contains(client));
    };
    std::map<std::string, std::vector<std::string>> found;
    for (const PeerPort& port : ports) {
        const auto client = could_be_a_pattern(text) ? matching_client(text, port) : std::nullopt;
        if (client && may_take(port)) {
            found[*client].push_back(port.name);
        }
    }
    std::vector<std::vector<std::string>> lists;
    lists.reserve(found.size());
    for (auto& [client, names] : found) {
        lists.push_back(std::move(names));
    }
    return lists;
}

void add_system_aliases(std::vector<PeerPort>& ports, const std::string& stem) {
    const auto any = [&](auto test) { return std::any_of(ports.begin(), ports.end(), test); };
    if (any([](const PeerPort& port) { return client_of(port.name) == system_client; })) {
        return;
    }
    int number = 0;
    for (PeerPort& port : ports) {
        if (port.is_physical && !is_monitor(port)) {
            const std::string alias = system_client + (':' + stem) + std::to_string(++number);
            if (!any([&](const PeerPort& other) { return is_named(other, alias); })) {
                port.aliases.push_back(alias);
            }
        }
    }
}

} // namespace maxflat

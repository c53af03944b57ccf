#include "editor/desktop.hpp"

#include "editor/pixels.hpp"
#include "support/needs.hpp"

#include <xcb/xcb_icccm.h>
#include <xcb/xtest.h>

#include <cstring>
#include <stdexcept>

namespace maxflat::test {
namespace {

using editor::Point;
using editor::Reply;

void run(const std::string& program, CommandLine arguments) {
    arguments.insert(arguments.begin(), needed(program));
    if (const Outcome outcome = run_program(arguments); outcome.status != 0) {
        throw std::runtime_error(program + " failed: " + outcome.errors);
    }
}

bool is_editor(xcb_connection_t* x, xcb_window_t window) {
    const Reply<xcb_get_property_reply_t> name(
        xcb_get_property_reply(x, xcb_icccm_get_wm_class(x, window), nullptr));
    return name && xcb_get_property_value_length(name.get()) > 8 &&
           std::memcmp(xcb_get_property_value(name.get()), "maxflat", 8) == 0;
}

xcb_window_t editor_below(xcb_connection_t* x, xcb_window_t root) {
    for (std::vector<xcb_window_t> waiting{root}; !waiting.empty();) {
        const xcb_window_t window = waiting.back();
        waiting.pop_back();
        if (is_editor(x, window)) {
            return window;
        }
        if (const Reply<xcb_query_tree_reply_t> tree{
                xcb_query_tree_reply(x, xcb_query_tree(x, window), nullptr)}) {
            const xcb_window_t* const children = xcb_query_tree_children(tree.get());
            waiting.insert(waiting.end(), children, children + tree->children_len);
        }
    }
    return XCB_NONE;
}

bool shows_bands(Screenshot& shot) {
    const editor::Rect whole{0, 0, 1.0 * shot.width, 1.0 * shot.height};
    return !pixels_coloured(shot.image(), whole, editor::palette::bands[1]).empty();
}

} // namespace

std::string needed(const std::string& program) {
    [&] { MAXFLAT_NEEDS(program); }();
    if (testing::Test::IsSkipped()) {
        // GoogleTest takes this one to have been reported already.
        throw testing::AssertionException({testing::TestPartResult::kSkip, __FILE__, __LINE__, ""});
    }
    return program;
}

std::optional<Point> Screenshot::find_handle() {
    // Nothing else is solid amber for three pixels all round.
    const auto is_amber = [&](double x, double y) {
        return is_coloured(image().row(static_cast<int>(y))[static_cast<int>(x)],
                           editor::palette::curve);
    };
    const editor::Rect graph{4, 38, width - 8.0, height - 300.0};
    Point sum;
    double count = 0;
    for (const auto [x, y] : pixels_coloured(image(), graph, editor::palette::curve)) {
        if (is_amber(x - 3, y) && is_amber(x + 3, y) && is_amber(x, y - 3) && is_amber(x, y + 3)) {
            sum = {sum.x + x, sum.y + y};
            ++count;
        }
    }
    return count == 0 ? std::nullopt : std::optional(Point{sum.x / count, sum.y / count});
}

Desktop::Desktop()
    : server_({needed("Xvfb"), "-displayfd", "1", "-screen", "0", "1800x1100x24", "-nolisten",
               "tcp", "-noreset"}) {
    if (!eventually([&] { return server_.output().ends_with('\n'); })) {
        throw std::runtime_error("Xvfb did not start: " + server_.errors());
    }
    setenv("DISPLAY", (':' + std::to_string(std::stoi(server_.output()))).c_str(), 1);
    connection_.emplace();
}

Desktop::~Desktop() {
    unsetenv("DISPLAY");
}

void Desktop::sync() const {
    static_cast<void>(focus());
}

xcb_window_t Desktop::new_window() const {
    const xcb_window_t window = xcb_generate_id(x());
    xcb_create_window(x(), XCB_COPY_FROM_PARENT, window, connection_->screen().root, 0, 0, 1800,
                      1100, 0, XCB_WINDOW_CLASS_INPUT_OUTPUT, XCB_COPY_FROM_PARENT, 0, nullptr);
    xcb_map_window(x(), window);
    sync();
    return window;
}

xcb_window_t Desktop::find_editor(std::chrono::milliseconds timeout) const {
    xcb_window_t window = XCB_NONE;
    if (!eventually(
            [&] {
                window = editor_below(x(), connection_->screen().root);
                Screenshot shot = screenshot(window);
                return shot.find_handle() || shows_bands(shot);
            },
            timeout)) {
        throw std::runtime_error("no editor came on screen");
    }
    return window;
}

Screenshot Desktop::screenshot(xcb_window_t window) const {
    const Reply<xcb_get_geometry_reply_t> size(
        xcb_get_geometry_reply(x(), xcb_get_geometry(x(), window), nullptr));
    if (!size) {
        return {};
    }
    const auto request =
        xcb_get_image(x(), XCB_IMAGE_FORMAT_Z_PIXMAP, window, 0, 0, size->width, size->height, ~0U);
    const Reply<xcb_get_image_reply_t> image(xcb_get_image_reply(x(), request, nullptr));
    if (!image) {
        return {};
    }
    const auto* const first = reinterpret_cast<std::uint32_t*>(xcb_get_image_data(image.get()));
    return {{first, first + xcb_get_image_data_length(image.get()) / 4}, size->width, size->height};
}

xcb_window_t Desktop::focus() const {
    const Reply<xcb_get_input_focus_reply_t> reply(
        xcb_get_input_focus_reply(x(), xcb_get_input_focus(x()), nullptr));
    return reply ? reply->focus : XCB_NONE;
}

void Desktop::set_resources(std::string_view text) const {
    xcb_change_property(x(), XCB_PROP_MODE_REPLACE, connection_->screen().root,
                        XCB_ATOM_RESOURCE_MANAGER, XCB_ATOM_STRING, 8, text.size(), text.data());
    sync();
}

void Desktop::ask_to_close(xcb_window_t window) const {
    xcb_client_message_event_t message{
        XCB_CLIENT_MESSAGE, 32, 0, window, connection_->atom("WM_PROTOCOLS"), {}};
    message.data.data32[0] = connection_->atom("WM_DELETE_WINDOW");
    xcb_send_event(x(), 0, window, XCB_EVENT_MASK_NO_EVENT, reinterpret_cast<char*>(&message));
    sync();
}

void Desktop::set_keyboard(const std::string& layouts, const std::string& variants) const {
    // The first key makes XTEST's keyboard the current one, whose map is then replaced.
    press({shift_key});
    run("setxkbmap",
        {"-layout", layouts, "-variant", variants, "-option", "", "-option", "grp:sclk_toggle"});
}

void Desktop::press(const std::vector<std::uint8_t>& chord) const {
    for (const std::uint8_t code : chord) {
        xcb_test_fake_input(x(), XCB_KEY_PRESS, code, XCB_CURRENT_TIME, XCB_NONE, 0, 0, 0);
    }
    for (const std::uint8_t code : std::vector(chord.rbegin(), chord.rend())) {
        xcb_test_fake_input(x(), XCB_KEY_RELEASE, code, XCB_CURRENT_TIME, XCB_NONE, 0, 0, 0);
    }
    sync();
}

void Desktop::xdotool(CommandLine arguments) {
    run("xdotool", std::move(arguments));
}

void Desktop::point_at(xcb_window_t window, Point at) {
    xdotool({"mousemove", "--window", std::to_string(window),
             std::to_string(static_cast<int>(at.x)), std::to_string(static_cast<int>(at.y))});
}

void Desktop::click(xcb_window_t window, Point at, int button) {
    point_at(window, at);
    xdotool({"click", std::to_string(button)});
}

void Desktop::drag(xcb_window_t window, Point from, Point to) {
    point_at(window, from);
    xdotool({"mousedown", "1"});
    point_at(window, to);
    xdotool({"mouseup", "1"});
    point_at(window, {});
}

} // namespace maxflat::test

#include "editor/x11/editor_window.hpp"

#include <algorithm>
#include <utility>

namespace maxflat::editor {
namespace {

template <typename Event>
const Event& as(const xcb_generic_event_t& event) {
    return reinterpret_cast<const Event&>(event);
}

template <typename Event>
Input pointer_input(Input::Kind kind, const Event& event) {
    return {kind,
            {event.event_x + 0.5, event.event_y + 0.5},
            (event.state & XCB_MOD_MASK_SHIFT) != 0,
            event.time};
}

} // namespace

EditorWindow::EditorWindow(Host& host, const WindowOptions& options)
    : scale_(std::clamp(options.scale > 0 ? options.scale : connection_.desktop_scale(), 0.5, 6.0)),
      window_(connection_, options.parent, scale_, options.title), keyboard_focus_(connection_),
      keymap_(connection_),
      editor_(host, options.setup, options.rate_hz), size_{in_pixels(default_size.width, scale_),
                                                           in_pixels(default_size.height, scale_)} {
    editor_.resize(size_.first, size_.second, scale_);
}

EditorWindow::~EditorWindow() {
    keyboard_focus_.set_wanted(false, window_);
    xcb_flush(connection_.get());
}

void EditorWindow::set_visible(bool visible) {
    closed_ = closed_ && !visible;
    window_.set_visible(visible);
    if (!visible) {
        // There may be no idle() until it is shown again.
        editor_.handle({Input::Kind::hidden});
    }
}

void EditorWindow::ask_for_size(int width, int height) {
    constexpr int most_pixels = 16384;
    size_ = {std::clamp(width, in_pixels(minimum_size.width, scale_), most_pixels),
             std::clamp(height, in_pixels(minimum_size.height, scale_), most_pixels)};
    window_.resize(size_.first, size_.second);
    editor_.resize(size_.first, size_.second, scale_);
}

EditorWindow::State EditorWindow::idle() {
    const bool viewable = window_.is_viewable();
    while (const Reply<xcb_generic_event_t> event{xcb_poll_for_event(connection_.get())}) {
        dispatch(*event);
    }
    send_pending_move();
    on_screen_ = viewable && !closed_;
    if (on_screen_) {
        present();
    } else {
        editor_.handle({Input::Kind::hidden});
    }
    keyboard_focus_.set_wanted(editor_.wants_keyboard(), window_);
    xcb_flush(connection_.get());
    if (connection_.is_broken()) {
        return State::display_lost;
    }
    return closed_ ? State::closed : State::open;
}

void EditorWindow::dispatch(const xcb_generic_event_t& event) {
    constexpr int sent_by_a_client = 0x80;
    switch (event.response_type & ~sent_by_a_client) {
    case XCB_MOTION_NOTIFY:
        // A fast mouse reports hundreds of moves a second; only the last one matters.
        pending_move_ = pointer_input(Input::Kind::move, as<xcb_motion_notify_event_t>(event));
        return;
    case XCB_BUTTON_PRESS:
        return on_button(as<xcb_button_press_event_t>(event), true);
    case XCB_BUTTON_RELEASE:
        return on_button(as<xcb_button_release_event_t>(event), false);
    case XCB_LEAVE_NOTIFY:
        return send({Input::Kind::leave});
    case XCB_KEY_PRESS:
        if (const char32_t key = keymap_.key(as<xcb_key_press_event_t>(event))) {
            send({.kind = Input::Kind::key, .key = key});
        }
        return;
    case XCB_FOCUS_OUT:
        return on_focus_out(as<xcb_focus_out_event_t>(event));
    case XCB_CONFIGURE_NOTIFY:
        return on_configure(as<xcb_configure_notify_event_t>(event));
    case XCB_EXPOSE:
        exposed_ = true;
        return;
    case XCB_CLIENT_MESSAGE:
        closed_ = closed_ || window_.is_close_request(as<xcb_client_message_event_t>(event));
        return;
    case XCB_DESTROY_NOTIFY:
        closed_ = true;
        return;
    default:
        return;
    }
}

void EditorWindow::on_button(const xcb_button_press_event_t& event, bool pressed) {
    using Kind = Input::Kind;
    if (event.detail == XCB_BUTTON_INDEX_1) {
        send(pointer_input(pressed ? Kind::press : Kind::release, event));
    } else if (pressed && event.detail == XCB_BUTTON_INDEX_4) {
        send(pointer_input(Kind::wheel_up, event));
    } else if (pressed && event.detail == XCB_BUTTON_INDEX_5) {
        send(pointer_input(Kind::wheel_down, event));
    }
}

void EditorWindow::on_configure(const xcb_configure_notify_event_t& event) {
    const std::pair<int, int> size{event.width, event.height};
    if (std::exchange(size_, size) != size) {
        editor_.resize(event.width, event.height, scale_);
    }
}

void EditorWindow::on_focus_out(const xcb_focus_out_event_t& event) {
    // Our own taking of the focus is reported too, as a loss of the focus that came with the
    // pointer.
    if (event.mode == XCB_NOTIFY_MODE_NORMAL && event.detail != XCB_NOTIFY_DETAIL_POINTER) {
        send({Input::Kind::focus_lost});
    }
}

void EditorWindow::send(const Input& input) {
    send_pending_move();
    editor_.handle(input);
}

void EditorWindow::send_pending_move() {
    if (const auto move = std::exchange(pending_move_, std::nullopt)) {
        editor_.handle(*move);
    }
}

void EditorWindow::present() {
    const auto now = std::chrono::steady_clock::now();
    const std::chrono::duration<double> elapsed = now - std::exchange(last_frame_, now);
    const PixelRows changed = editor_.draw(elapsed.count());
    const Image image = editor_.image();
    const PixelRows rows = std::exchange(exposed_, false) ? PixelRows{0, image.height} : changed;
    window_.put(image, rows.first, rows.end);
}

} // namespace maxflat::editor

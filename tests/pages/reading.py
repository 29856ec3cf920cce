"""What a page says, without Markdown's escapes."""

import re


def said(elements):
    texts = [f"{getattr(each.proto, 'title', '')} {each.value}" for each in elements]
    return re.sub(r"\\(.)|\u2060", r"\1", "\n".join(texts))


def field(app, label):
    return next(each for each in app.text_input if each.label.startswith(label))


def button(app, label):
    return next(each for each in app.button if each.label.startswith(label))


def upload(app, slot, *files):
    box = next(each for each in app.file_uploader if each.key.startswith(f"upload-{slot}-"))
    chosen = [(name, data, "application/octet-stream") for name, data in files]
    return box.set_value(chosen if box.accept_multiple_files else chosen[0]).run()


def draft_in(app):
    return app.session_state["workspace"].draft


def open_tab(app, section):
    app.session_state["workspace"].tab = section
    return app.run()

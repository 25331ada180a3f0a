"""The report as one web page that needs no other file, and no Pango."""

import json
import re
from base64 import b64encode
from hashlib import sha256
from html import unescape

from markupsafe import Markup

from festcore.record.data import Asset, Record
from festcore.report.fonts import Fonts
from festcore.report.options import Options
from festcore.report.pages.document import parts_of
from festcore.report.pages.setting import Setting
from festcore.report.templating import Templates
from festcore.report.typeset.boxes import Box
from festcore.report.typeset.svg import svg_of

_ASCII = frozenset(map(chr, range(32, 127)))


class Screen:
    """The medium of a web page."""

    def box(self, box: Box) -> Markup:
        return Markup(svg_of(box))

    def figure(self, svg: str) -> Markup:
        return Markup(svg)

    def url(self, asset: Asset) -> str:
        return _data_url(asset.content, asset.media_type)


def render_html(record: Record, options: Options | None = None) -> str:
    options = options or Options()
    setting = Setting(record, options, paged=False)
    templates = Templates(setting, Screen())
    body = templates.render("parts.html", parts=parts_of(setting))
    script = re.sub("<(?=/script|!--)", r"\\x3c", options.script, flags=re.IGNORECASE).replace("\r\n", "\n")
    return templates.render(
        "page.html",
        body=Markup(body),
        css=style_sheet(font_rules(setting.fonts, body) + templates.css("report.css", "screen.css")),
        script=Markup(script),
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        data=Markup(json.dumps(options.data, separators=(",", ":")).replace("<", r"\u003c")),
    )


def style_sheet(css: str) -> Markup:
    """CSS that cannot end its <style> element."""
    return Markup(css.replace("</", r"<\/"))


def font_rules(fonts: Fonts, markup: str) -> str:
    """The fonts as CSS, cut down to the characters of this markup."""
    characters = _ASCII | set(unescape(markup))
    rules = []
    for face in fonts.faces:
        if own := sorted(characters & face.glyphs.keys()):
            rules.append(face.css(_data_url(face.subset("".join(own)), "font/woff"), own))
    return "".join(rules)


def _data_url(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{b64encode(content).decode()}"

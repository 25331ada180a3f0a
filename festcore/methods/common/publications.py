"""The five publications, as the list of sources cites them. The same text serves both languages."""

from festcore.trace.words import Publication

ESSELBORN = Publication(
    "Esselborn 1908",
    "Esselborn, K. (1908): Auflagerdrücke und innere Kräfte. In: Lehrbuch des Hochbaues. Leipzig. "
    "urn:nbn:de:hbz:466:1-50294.",
)
STRASSNER = Publication(
    "Strassner 1912",
    "Strassner, A. (1912): Beiträge zur Theorie kontinuierlicher Eisenbetonkonstruktionen, besonders der "
    "mehrstöckigen Rahmen und durchgehenden Balken mit veränderlichem Trägheitsmoment. Forscherarbeiten auf dem "
    "Gebiete des Eisenbetons, Heft XVIII. Berlin: Wilhelm Ernst & Sohn.",
)
TAKABEYA = Publication(
    "Takabeya 1924",
    "Takabeya, F. (1924): Zur Berechnung des beiderseits eingemauerten Trägers unter besonderer Berücksichtigung "
    "der Längskraft. Berlin: Julius Springer. doi:10.1007/978-3-642-47748-5.",
)
LARDY = Publication(
    "Lardy 1945",
    "Lardy, P. (1945): Zur Festpunktberechnung durchlaufender Balken mit veränderlichem Trägheitsmoment. "
    "Schweizerische Bauzeitung 125/126 (17), 185 ff. doi:10.5169/seals-83741.",
)
BRUNNER = Publication(
    "Brunner 1957",
    "Brunner, W. (1957): Momentenausgleichsverfahren durchlaufender Platten, mit Berücksichtigung des "
    "Torsionswiderstandes der Unterstützungsträger. Schweizerische Bauzeitung 75 (13). doi:10.5169/seals-63329.",
)

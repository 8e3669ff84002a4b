"""The kind of a place, from its name or its category. It sets the usual stay and opening hours."""

import re

from cities.kinds import HUBS, ORIGIN
from cities.names import fold

_WORDS = {
    "museum": "museum museums museo musei museos musée musées museu museus muzeum museet музей"
    " pinacoteca pinacoteche gipsoteca",
    "gallery": "gallery galleries galerie galería",
    "theatre": "theatre theater teatro teatri théâtre opera театр",
    "castle": "castle castles castello castelli castillo castelo château schloss fortress"
    " fortezza замок",
    "palace": "palace palazzo palazzi palacio palais дворец",
    "ruins": "ruins ruinas rovine scavi archeologica archeologici archaeological",
    "monument": "monument monumento memorial statue statua fountain fontana памятник",
    "landmark": "lighthouse faro fortino tower torre bridge ponte stadium stadio",
    "church": "church churches chiesa chiese iglesia igreja église kirche chapel cappella culto"
    " parroquia parrocchia ermita templo convento"
    " santuario mosque moschea moschee synagogue sinagoga temple monastery monastero abbey церковь",
    "cathedral": "cathedral cattedrale catedral cathédrale duomo basilica basiliche basilique"
    " собор базилика",
    "square": "square piazza piazzale plaza praça platz площадь",
    "street": "street via corso strada lungomare promenade boulevard calle rue rua",
    "viewpoint": "viewpoint belvedere mirador miradouro lookout",
    "beach": "beach beaches spiaggia spiagge playa praia plage пляж",
    "park": "park parks parco parque parc garden gardens giardino giardini jardin jardim парк",
    "zoo": "zoo",
    "aquarium": "aquarium acquario acuario",
    "market": "market mercato mercado marché markt рынок",
    "food": "restaurant ristorante restaurante trattoria osteria pizzeria bakery"
    " panificio café caffè",
    "port": "port porto porti puerto hafen harbour harbor cruise crociere cruceros croisière порт",
    "station": "station stazione estación estação gare bahnhof hauptbahnhof вокзал",
    "airport": "airport aeroporto aeropuerto aéroport flughafen аэропорт",
}
_KIND_OF_WORD = {word: kind for kind, words in _WORDS.items() for word in fold(words).split()}
# These also stand in the names of other things, as in "Park Street Church" or "Museu do Porto".
_WEAK = ("square", "street", "park", "landmark", "port")
_NOT_OF_A_HUB = frozenset(("police", "fire", "power", "pumping", "radio", "hotel", "wine"))
_NOT_SIGHTS = re.compile(
    r"\b(toilets?|toilettes?|toiletten|wc|restrooms?|bagni pubblici|aseos|parking|car park"
    r"|parcheggi\w*|aparcamiento|parkplatz|hotels?|hostels?|guest house|albergh?[io]|accommodation"
    r"|lodging|atm|bancomat|banks?|pharmac\w+|farmaci[ae]|apotheke|hospitals?|ospedale|police"
    r"|post office|fuel|(petrol|gas|charging|bus|fire) station|(bus|tram) stop|taxi|supermarkets?"
    r"|shops?|information|tourist office|drinking water|bench|waste basket|(car|bicycle) rental)\b"
)


def is_no_sight(category: str) -> bool:
    """Whether it names a service. "Historic hotel" and "Museum, shop" are sights all the same."""
    rest, services = _NOT_SIGHTS.subn("", fold(category[:200]))
    return bool(services) and not kinds_named(rest) and "histori" not in rest


def kinds_named(name: str) -> list[str]:
    return [_KIND_OF_WORD[word] for word in fold(name).split() if word in _KIND_OF_WORD]


def guess_kind(name: str, category: str = "") -> dict[str, str]:
    """The `kind` and `hub` that the words point to, or nothing."""
    by_name, by_category = _by_name(name), next(iter(kinds_named(category)), None)
    kind = by_name if (by_name, by_category) == ("cathedral", "church") else by_category or by_name
    if kind is None or (kind in HUBS and not by_category and not _names_a_hub(name)):
        return {}
    return {"kind": ORIGIN, "hub": kind} if kind in HUBS else {"kind": kind}


def _names_a_hub(name: str) -> bool:
    """A starting point is never visited, so a doubt goes the other way."""
    words = fold(name).split()
    return not _NOT_OF_A_HUB & set(words) and words[1:][-1:] != ["porto"]


def _by_name(name: str) -> str | None:
    words, kinds = fold(name).split(), kinds_named(name)
    if not kinds:
        # As Italian main stations are named.
        return "station" if words[1:] == ["centrale"] else None
    # "Piazza del Duomo" leads with what it is; English puts that last.
    leads = words[0] in _KIND_OF_WORD and words[-1] not in _KIND_OF_WORD
    if leads or (words[0] in ("piazza", "plaza", "praca", "via", "parco", "parque")):
        return kinds[0]
    strong = [kind for kind in kinds if kind not in _WEAK]
    if "museum" in strong:
        return "museum"
    return next((kind for kind in strong if kind not in HUBS), (strong or kinds)[-1])

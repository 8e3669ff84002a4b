"""Wikimedia's four sites, answering in the shapes of their real replies.

wiki = Wikimedia(outside_mock)
wiki.item("Q1", point, {"en": "Castle"}, image="Castle.jpg")
wiki.guide["Town"] = "{{see|name=Castle|wikidata=Q1|hours=Daily 9AM-5PM}}"
"""

from urllib.parse import quote

SITES = ("wikidata", "wikipedia", "commons", "wikivoyage")


def claim(value, rank="normal"):
    return {"mainsnak": {"snaktype": "value", "datavalue": {"value": value}}, "rank": rank}


class Wikimedia:
    def __init__(self, mock):
        self.entities, self.articles, self.files, self.guide = {}, {}, {}, {}
        for site in SITES:
            mock.answer(site, getattr(self, f"_{site}"))

    def item(self, id_, point, titles, *, image=None, editions=0, **claims):
        """With an article for each title, and `editions` more in other languages."""
        claims = {key: [claim(value)] for key, value in claims.items()}
        if point:
            claims["P625"] = [claim({"latitude": point[0], "longitude": point[1]})]
        if image:
            claims["P18"] = [claim(image)]
            self.files[f"File:{image}"] = {
                "Artist": {"value": '<a href="//commons.wikimedia.org/wiki/User:A">A &amp; B</a>'},
                "LicenseShortName": {"value": "CC BY-SA 4.0"},
            }
        links = titles | {f"x{number}": "Title" for number in range(editions)}
        self.entities[id_] = {
            "id": id_,
            "labels": {code: {"language": code, "value": name} for code, name in titles.items()},
            "descriptions": {},
            "claims": claims,
            "sitelinks": {f"{code}wiki": {"title": title} for code, title in links.items()},
        }
        for code, title in titles.items():
            self.articles[code, title] = {
                "extract": f"{title} (said [so]) is by St. Mary in {code} words."
                " It dates from 1571. A third sentence follows.",
                "pageprops": {"wikibase_item": id_},
            }

    def _wikidata(self, asked):
        ids = asked.params["ids"].split("|")
        if len(ids) > 50:
            return {"error": {"code": "toomanyvalues"}}
        if never := [id_ for id_ in ids if len(id_) > 10]:
            return {"error": {"code": "no-such-entity", "id": never[0]}}
        entities = {id_: self.entities.get(id_, {"id": id_, "missing": ""}) for id_ in ids}
        return {"entities": entities, "success": 1}

    def _wikipedia(self, asked):
        return _query(asked, lambda title: self.articles.get((asked.path[1:], title)))

    def _commons(self, asked):
        def page(title):
            name = quote(title.removeprefix("File:").replace(" ", "_"))
            info = {
                "thumburl": f"https://upload.wikimedia.org/wikipedia/commons/thumb/960px-{name}",
                "descriptionurl": f"https://commons.wikimedia.org/wiki/File:{name}",
                "extmetadata": self.files.get(title),
            }
            return {"imageinfo": [info]} if title in self.files else None

        return _query(asked, page)

    def _wikivoyage(self, asked):
        def page(title):
            main = {"contentmodel": "wikitext", "content": self.guide.get(title)}
            revision = {"timestamp": "2026-06-07T13:23:53Z", "slots": {"main": main}}
            url = f"https://en.wikivoyage.org/wiki/{quote(title.replace(' ', '_'))}"
            return {"revisions": [revision], "fullurl": url} if title in self.guide else None

        if asked.params.get("list") == "geosearch":
            towns = [{"ns": 0, "title": title} for title in self.guide if "/" not in title]
            return {"batchcomplete": True, "query": {"geosearch": towns}}
        return _query(asked, page)


def _query(asked, page):
    titles = {title: title.replace("_", " ") for title in asked.params["titles"].split("|")}
    query = {"pages": [{"title": to, **(page(to) or {"missing": True})} for to in titles.values()]}
    if moves := [{"from": title, "to": to} for title, to in titles.items() if title != to]:
        query["normalized"] = moves
    return {"batchcomplete": True, "query": query}

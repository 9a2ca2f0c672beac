"""The SPARQL 1.1 Service Description of the endpoint."""

from fast_ld.model.uris import Uris
from fast_ld.writers.triples import TERMS

_SD = "http://www.w3.org/ns/sparql-service-description#"
_FORMATS = (
    *(f"SPARQL_Results_{name}" for name in ("JSON", "XML", "CSV", "TSV")),
    *("Turtle", "JSON-LD", "RDF_XML", "N-Triples"),
)


def service_triples(uris: Uris) -> str:
    statements = [
        f"{TERMS['rdf:type']} <{_SD}Service>",
        f"<{_SD}endpoint> <{uris.base}sparql>",
        f"<{_SD}supportedLanguage> <{_SD}SPARQL11Query>",
        f"<{_SD}defaultDataset> <{uris.dataset}>",
        *(f"<{_SD}resultFormat> <http://www.w3.org/ns/formats/{name}>" for name in _FORMATS),
    ]
    return "".join(f"<{uris.base}sparql#service> {statement} .\n" for statement in statements)

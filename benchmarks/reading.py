"""Read ontology files as `dlp` does, and do nothing with them. It is timed as a whole process."""

import sys
from pathlib import Path

from dlprograms.ontology.formats import read_document
from dlprograms.text.files import read_source

if __name__ == "__main__":
    documents = [read_document(read_source(Path(name))) for name in sys.argv[1:]]
    print(sum(len(document.content.axioms) for document in documents))

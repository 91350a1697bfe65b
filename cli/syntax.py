"""`tvorba syntax`: train a tagger and parser, run them, and score them."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from tvorba.morphology.formats.conllu import format_sentence
from tvorba.syntax import jobs
from tvorba.syntax.scoring import report_format
from tvorba.syntax.settings import DEFAULT_EPOCHS, DEFAULT_PARSER, NO_PARSER, PARSERS, USES

from .options import Encoding, Lang, Lexicons
from .progress import progress_bar

app = typer.Typer(help="Tag and parse sentences. Needs the syntax extra.")

ModelFile = Annotated[Path, typer.Option("--model", "-m", help="The model's file.")]
GivenTags = Annotated[
    bool, typer.Option("--gold-tags", help="Parse with the file's own lemmas and tags.")
]


@app.command()
def train(
    treebanks: Annotated[list[Path], typer.Argument(help="CoNLL-U or CoNLL-X files.")],
    lang: Lang,
    model: ModelFile,
    parser: Annotated[
        str, typer.Option(help=f"{', '.join(PARSERS)}; or {NO_PARSER} for a tagger alone.")
    ] = DEFAULT_PARSER,
    epochs: Annotated[int, typer.Option(help="Passes over the treebank.")] = DEFAULT_EPOCHS,
    valency: Annotated[
        Path | None, typer.Option(help="For hybrid: a valency lexicon, instead of inducing one.")
    ] = None,
    pseudo_projective: Annotated[
        bool, typer.Option(help="Let a projective parser learn crossing arcs.")
    ] = True,
    lexicons: Lexicons = None,
    encoding: Encoding = None,
) -> None:
    """Train a tagger and a parser on treebanks, and write them as one model."""
    with progress_bar() as progress:
        summary = jobs.train_model(
            treebanks,
            lang,
            model,
            parser=parser,
            epochs=epochs,
            valency=valency,
            pseudo_projective=pseudo_projective,
            lexicons=lexicons or (),
            encoding=encoding,
            progress=progress,
        )
    print(summary)


@app.command()
def parse(
    model: ModelFile,
    text: Annotated[list[str] | None, typer.Argument(help="The text to parse.")] = None,
    file: Annotated[
        Path | None, typer.Option(help="Running text, CoNLL-U or CoNLL-X, to parse instead.")
    ] = None,
    gold_tags: GivenTags = False,
    lexicons: Lexicons = None,
    encoding: Encoding = None,
) -> None:
    """Write lemmas, tags and trees as CoNLL-U. With no text or file, reads standard input."""
    loaded = jobs.load_model(model, lexicons or ())
    sentences = jobs.read_input(" ".join(text or ()), file, loaded.lang, encoding)
    with progress_bar() as progress:
        parsed = jobs.run(loaded, sentences, gold_tags, progress)
    sys.stdout.writelines(map(format_sentence, parsed))


@app.command()
def evaluate(
    gold: Annotated[Path, typer.Argument(help="The right answers, in CoNLL-U or CoNLL-X.")],
    model: Annotated[Path | None, typer.Option("--model", "-m", help="The model to score.")] = None,
    predicted: Annotated[Path | None, typer.Option(help="A parsed file to score instead.")] = None,
    gold_tags: GivenTags = False,
    format: Annotated[str, typer.Option(help="text or json.")] = "text",
    lexicons: Lexicons = None,
    encoding: Encoding = None,
) -> None:
    """Score lemmas, tags and trees: LAS, UAS and LA, and each label."""
    render = report_format(format)
    with progress_bar() as progress:
        scores = jobs.evaluate(
            gold, model, predicted, gold_tags, lexicons or (), encoding, progress
        )
    print(render(scores))


@app.command()
def use(
    model: ModelFile,
    uses: Annotated[list[str] | None, typer.Argument(help=f"Any of {', '.join(USES)}.")] = None,
) -> None:
    """Show or set what a model adds to an index. Index again after a change."""
    print(*jobs.set_uses(model, uses or ()))

"""STEP files in millimetres, with names and colours. Copies of a part share one definition."""

import threading
from collections.abc import Sequence
from pathlib import Path

from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from ..core.errors import KincirError
from .part import Part

_WRITING = threading.Lock()  # the writer's settings are global


def write_part(path: Path, part: Part) -> None:
    """The part in its own coordinates."""
    document = new_document()
    if part.solid.wrapped.Location().IsIdentity():
        _define(document, part)
    else:
        _assemble(document, part.name, [(part, [TopLoc_Location()])])
    _write(document, path)


def write_assembly(path: Path, name: str, parts: Sequence[Part]) -> None:
    """Every copy in its place. Several copies are called NAME_1, NAME_2 and so on."""
    document = new_document()
    _assemble(document, name, [(part, [at.wrapped for at in part.placements]) for part in parts])
    _write(document, path)


def write_stl(path: Path, part: Part) -> None:
    """Binary, in millimetres, and within 0.02 mm of the solid."""
    if not part.solid.copy().exportStl(str(path), 0.02, 0.2, relative=False):
        raise KincirError(f"could not write {path}; is the disk full?")


def new_document() -> TDocStd_Document:
    # CadQuery's own export would name a shared definition after its first copy.
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 1e-3)
    return document


def _assemble(
    document: TDocStd_Document, name: str, placed: Sequence[tuple[Part, list[TopLoc_Location]]]
) -> None:
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    root = shapes.NewShape()
    _name(root, name)
    for part, places in placed:
        definition = _define(document, part)
        for number, place in enumerate(places, 1):
            copy = shapes.AddComponent(root, definition, place * part.solid.wrapped.Location())
            _name(copy, f"{part.name}_{number}" if len(places) > 1 else part.name)
    shapes.UpdateAssemblies()


def _define(document: TDocStd_Document, part: Part) -> TDF_Label:
    """A definition carries no location: the solid's own goes with each copy."""
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    label = shapes.NewShape()
    shapes.SetShape(label, part.solid.wrapped.Located(TopLoc_Location()))
    _name(label, part.name)
    colour = Quantity_Color(*part.colour, Quantity_TypeOfColor.Quantity_TOC_sRGB)
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    colours.SetColor(label, colour, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
    return label


def _name(label: TDF_Label, name: str) -> None:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))


def _write(document: TDocStd_Document, path: Path) -> None:
    printers = list(Message.DefaultMessenger_s().Printers())
    with _WRITING:
        levels = [printer.GetTraceLevel() for printer in printers]
        try:
            for printer in printers:  # or the writer prints its statistics on standard output
                printer.SetTraceLevel(Message_Gravity.Message_Fail)
            writer = STEPCAFControl_Writer()
            Interface_Static.SetCVal_s("write.step.unit", "MM")
            done = IFSelect_ReturnStatus.IFSelect_RetDone
            written = writer.Transfer(document) and writer.Write(str(path)) == done
        finally:
            for printer, level in zip(printers, levels, strict=True):
                printer.SetTraceLevel(level)
    if not written:
        raise KincirError(f"could not write {path}; is the disk full?")

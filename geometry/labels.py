"""The names that a STEP file or a CadQuery assembly gives to its solids."""

import io
from collections import defaultdict

import cadquery as cq
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from .export import new_document
from .naming import Labels


def assembly_labels(assembly: cq.Assembly) -> Labels:
    labels = defaultdict(list)
    for shape, path, location, _ in assembly:
        labels[path.rpartition("/")[2]].append(shape.moved(location))
    return labels


def step_labels(text: bytes) -> Labels:
    """Of parts, of bodies within a part, and of the copies in an assembly, which come first."""
    reader, document, tool = STEPCAFControl_Reader(), new_document(), XCAFDoc_ShapeTool
    Interface_Static.SetIVal_s("read.stepcaf.subshapes.name", 1)
    reader.ReadStream("part", io.BytesIO(text))
    reader.Transfer(document)
    parts, copies = defaultdict(list), defaultdict(list)

    def visit(label: TDF_Label, at: cq.Location) -> None:
        referred, within = TDF_Label(), TDF_LabelSequence()
        is_copy, name = tool.GetReferredShape_s(label, referred), TDataStd_Name()
        shape = cq.Shape.cast(tool.GetShape_s(label)).moved(at)
        if label.FindAttribute(TDataStd_Name.GetID_s(), name) and shape.Solids():
            (copies if is_copy else parts)[name.Get().ToExtString()].append(shape)
        if is_copy:
            visit(referred, at * cq.Location(tool.GetLocation_s(label)))
        elif tool.GetComponents_s(label, within) or tool.GetSubShapes_s(label, within):
            for child in within:
                visit(child, at)

    roots = TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    for root in roots:
        visit(root, cq.Location())
    return parts | copies

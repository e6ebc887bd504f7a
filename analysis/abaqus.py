"""A study as an Abaqus/CalculiX deck, with the same mesh, supports and nodal forces.

Node n of the deck is point n - 1 of the mesh. Everything is in global axes.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TextIO

import numpy as np
from skfem.models.elasticity import lame_parameters

from ..core.arrays import Floats, Indices
from ..core.materials import Material
from .result import CaseResult
from .solver.stiffness import Constraints, Stiffness

_REAL = "%.12e"  # CalculiX reads 20 characters of a number
_NOISE = 1e-12
_SLIGHT = 1e-7  # a share of a spring's stiffness that is not worth an equation
_TILT, _SOFTER = 0.02, 0.2  # by so much a sheet's normals, and its softness, differ in one material


def write_deck(path: Path, result: CaseResult) -> None:
    """The final mesh of one load case; of a frame, its solved joints under the beams' forces."""
    fields = result.fields.submodels or result.fields
    tets = fields.origins[fields.mesh.tets]
    points = fields.mesh.points[: tets.max() + 1]
    forces = np.zeros_like(points)
    for _, nodes, nodal_forces in fields.loaded:
        np.add.at(forces, fields.origins[nodes], nodal_forces)
    ends = np.searchsorted(fields.solids, np.arange(len(result.solids) + 1))
    elastic = tuple(
        (slice(*ends[number : number + 2]), solid.material)
        for number, solid in enumerate(result.solids.values())
    )
    stiffness, title = (
        replace(fields.foundation, elastic=elastic),
        f"{result.part}, case {result.case}",
    )
    write_model(path, points, tets, stiffness, fields.constraints, forces, title)


def write_model(
    path: Path, points: Floats, tets: Indices, stiffness: Stiffness, constraints: Constraints,
    forces: Floats, title: str = "model",
) -> None:  # fmt: skip
    """One static step. `forces` has a row for every point."""
    with path.open("w", encoding="ascii", errors="replace", newline="\n") as deck:
        deck.write(f"*HEADING\nkincir: {title[:100]}\n** Units: mm, N, MPa, tonne, s\n")
        _rows(deck, "*NODE, NSET=NALL", "%d" + f",{_REAL}" * 3, _count(1, points), *points.T)
        keyword = "*ELEMENT, TYPE=C3D10, ELSET=EALL"
        _rows(deck, keyword, "%d" + ",%d" * 10, _count(1, tets), *(tets.T + 1))
        for number, (elements, material, elastic) in enumerate(_sections(stiffness, len(tets)), 1):
            _rows(deck, f"*ELSET, ELSET=SOLID{number}", "%d", elements + 1)
            deck.write(
                f"** {material.name[:100]}\n*MATERIAL, NAME=METAL{number}\n{elastic}\n"
                f"*DENSITY\n{material.density:.12e}\n"
                f"*SOLID SECTION, ELSET=SOLID{number}, MATERIAL=METAL{number}\n"
            )
        unit_node = len(points) + 1
        # Abaqus eliminates an equation's first term, which no later equation may then use. The
        # springs use directions that the slanted supports eliminate, so they come first.
        _write_springs(deck, *stiffness.entries(), unit_node + 1, len(tets) + 1)
        boundary = _write_slanted_supports(deck, constraints, unit_node)
        deck.write("*STEP\n*STATIC\n")
        _rows(deck, "*BOUNDARY", f"%d,%d,%d,{_REAL}", *boundary)
        nodes, axes = np.nonzero(forces)
        _rows(deck, "*CLOAD", f"%d,%d,{_REAL}", nodes + 1, axes + 1, forces[nodes, axes])
        deck.write("*NODE PRINT, NSET=NALL\nU\n*NODE FILE\nU, RF\n*EL FILE\nS, E\n*END STEP\n")


def _sections(stiffness: Stiffness, count: int) -> Iterator[tuple[Indices, Material, str]]:
    """Elements, and their *ELASTIC card. Those of sheets get the mean of others nearly alike."""
    for elements, material in stiffness.elastic:
        plain = np.arange(count)[elements]
        for sheets in stiffness.sheets:
            own = np.isin(sheets.elements, plain)
            plain, normals = np.setdiff1d(plain, sheets.elements), sheets.normals[own]
            shares = sheets.shares[own].mean(axis=1)
            across = np.einsum("eq,eqi,eqj->eij", 1 / sheets.shares[own, :, 0], normals, normals)
            across /= np.einsum("eii->e", across)[:, None, None]
            keys = (
                np.c_[across.reshape(-1, 9) / _TILT, np.log(shares[:, 0]) / _SOFTER].round() + 0.0
            )
            groups = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
            for group in (groups == number for number in np.unique(groups)):
                normal = np.linalg.eigh(across[group].mean(axis=0))[1][:, -1]
                card = _anisotropic(material, normal, shares[group].mean(axis=0))
                yield sheets.elements[own][group], material, card
        if len(plain):
            card = f"*ELASTIC\n{material.youngs_modulus:.12e},{material.poisson_ratio:.12e}"
            yield plain, material, card


def _anisotropic(material: Material, normal: Floats, shares: Floats) -> str:
    """With these shares of the stiffness across a wall, in shear and in stretch."""
    first, shear = lame_parameters(material.youngs_modulus, material.poisson_ratio)
    unit, across = np.eye(3), np.outer(normal, normal)
    swell = first * unit + 2 * shear * across
    paired = np.einsum("ik,jl->ijkl", unit, unit)
    paired -= 2 * (1 - shares[0]) * np.einsum("ik,jl->ijkl", unit - across, across)
    paired += paired.transpose(1, 0, 3, 2)
    tensor = first * np.multiply.outer(unit, unit) + shear / 2 * (paired + paired.swapaxes(2, 3))
    tensor -= (1 - shares[1]) * np.multiply.outer(swell, swell) / (first + 2 * shear)
    i, j = [0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]  # the order of Abaqus
    figures = [_REAL % x for x in tensor[i, j][:, i, j][np.tril_indices(6)]]
    return "\n".join(["*ELASTIC, TYPE=ANISO", *(",".join(figures[n : n + 8]) for n in (0, 8, 16))])


def _write_slanted_supports(
    deck: TextIO, constraints: Constraints, unit_node: int
) -> tuple[Floats | Indices, ...]:
    """Write what needs an equation, and return the columns of *BOUNDARY for the rest."""
    rows, dependent = _echelon(constraints.projectors)
    held, axes = np.nonzero(dependent)
    rows, nodes = rows[held, axes], constraints.nodes[held] + 1
    values = np.einsum("ij,ij->i", rows, constraints.imposed[held])
    plain = np.count_nonzero(rows, axis=1) == 1
    boundary = nodes[plain], axes[plain] + 1, axes[plain] + 1, values[plain]
    if values[~plain].any():
        deck.write("** This node moves by 1, which gives the equations a constant term.\n")
        deck.write(f"*NODE\n{unit_node},0.,0.,0.\n")
        unit = (unit_node, 1, 1, 1.0)
        boundary = tuple(np.append(c, x) for c, x in zip(boundary, unit, strict=True))
    nodes, axes, rows, values = nodes[~plain], axes[~plain], rows[~plain], values[~plain]
    order = (axes[:, None] + np.arange(3)) % 3  # the dependent direction comes first
    _write_equations(
        deck,
        np.column_stack([nodes, nodes, nodes, np.full_like(nodes, unit_node)]),
        np.column_stack([order, np.zeros_like(nodes)]),
        np.column_stack([np.take_along_axis(rows, order, axis=1), -values]),
    )
    return boundary


def _echelon(projectors: Floats) -> tuple[Floats, np.ndarray]:
    """Gauss-Jordan on each projector, so that a held direction stands in its own row alone."""
    rows, each = projectors.astype(float), np.arange(len(projectors))
    ranks = np.rint(np.trace(rows, axis1=1, axis2=2))
    dependent = np.zeros((len(rows), 3), bool)
    for step in range(3):
        at = each[ranks > step]
        pivot = np.where(dependent[at], -1, np.diagonal(rows[at], axis1=1, axis2=2)).argmax(axis=1)
        row = rows[at, pivot] / rows[at, pivot, pivot][:, None]
        rows[at] -= rows[at, :, pivot][:, :, None] * row[:, None, :]
        rows[at, pivot], dependent[at, pivot] = row, True
    return np.where(abs(rows) < _NOISE, 0.0, rows), dependent


def _write_springs(deck: TextIO, pairs: Indices, blocks: Floats, node: int, element: int) -> None:
    """Grounded springs of stiffness +1 or -1, on extra nodes numbered from `node`."""
    if not len(pairs):
        return
    ends, factors, signs = _springs(pairs, blocks)
    deck.write("** Elastic supports: springs on extra nodes, which follow sums of displacements.\n")
    for name, sign in (("PLUS", 1), ("MINUS", -1)):
        chosen = np.flatnonzero(signs == sign)
        if not len(chosen):
            continue
        slots = np.arange(len(chosen))  # three to a node
        nodes = _count(node, slots[::3])
        _rows(deck, "*NODE", "%d,0.,0.,0.", nodes)
        for axis in (1, 2, 3):
            keyword = f"*ELEMENT, TYPE=SPRING1, ELSET={name}{axis}"
            _rows(deck, keyword, "%d,%d", _count(element, nodes), nodes)
            deck.write(f"*SPRING, ELSET={name}{axis}\n{axis}\n{sign:.1f}\n")
            element += len(nodes)
        _write_equations(
            deck,
            np.column_stack([node + slots // 3, ends[chosen].repeat(3, axis=1) + 1]),
            np.column_stack([slots % 3, np.tile(np.arange(3), (len(slots), 2))]),
            np.column_stack([np.ones(len(slots)), -factors[chosen]]),
        )
        node += len(nodes)


def _springs(entries: Indices, values: Floats) -> tuple[Indices, Floats, Floats]:
    """A foundation's energy as signed squares: each one's two nodes, six factors and sign.

    It couples neighbouring nodes, and lumping it would give the corners of a quadratic facet no
    stiffness at all. So each singular triple (s, a, b) of the block between nodes i < j becomes
    s (a·u_i + b·u_j)², and what that leaves of a node's own block is split by its eigenvectors.
    """
    pairs, slot = np.unique(entries, axis=0, return_inverse=True)
    blocks = np.zeros((len(pairs), 3, 3))
    np.add.at(blocks, slot.ravel(), values)
    between, own = pairs[:, 0] < pairs[:, 1], pairs[:, 0] == pairs[:, 1]
    left, values, right = np.linalg.svd(blocks[between])
    block, k = np.nonzero(values > _SLIGHT * values[:, :1])
    ends = pairs[between][block]
    arms = np.stack([left[block, :, k], right[block, k]], axis=1)
    arms *= np.sqrt(values[block, k])[:, None, None]

    rest = np.zeros((pairs.max() + 1, 3, 3))
    rest[pairs[own, 0]] = blocks[own]
    np.subtract.at(rest, ends, arms[..., None] * arms[..., None, :])
    values, vectors = np.linalg.eigh(rest)
    node, k = np.nonzero(abs(values) > _NOISE * abs(values).max(axis=1, keepdims=True))
    alone = vectors[node, :, k] * np.sqrt(abs(values[node, k]))[:, None]
    factors = np.vstack([arms.reshape(-1, 6), np.pad(alone, ((0, 0), (0, 3)))])
    factors[abs(factors) < _SLIGHT * abs(factors).max(axis=1, keepdims=True)] = 0
    signs = np.r_[np.ones(len(ends)), np.sign(values[node, k])]
    return np.vstack([ends, np.column_stack([node, node])]), factors, signs


def _write_equations(deck: TextIO, nodes: Indices, axes: Indices, factors: Floats) -> None:
    """One equation a row, of the terms whose factor is not zero. A line takes four terms."""
    used = factors != 0
    terms = np.stack([nodes, axes + 1, factors], axis=-1)
    for count in np.unique(used.sum(axis=1)):
        alike = used.sum(axis=1) == count
        table = terms[alike][used[alike]].reshape(-1, 3 * count)
        lines = (",".join([f"%d,%d,{_REAL}"] * min(left, 4)) for left in range(count, 0, -4))
        _rows(deck, "*EQUATION", "\n".join([str(count), *lines]), *table.T)


def _count(first: int, rows: Floats | Indices) -> Indices:
    return np.arange(first, first + len(rows))


def _rows(deck: TextIO, keyword: str, form: str, *columns: np.ndarray) -> None:
    """A keyword and its lines, formatted a block at a time; nothing where there are no lines."""
    table = np.column_stack(columns)
    if len(table):
        deck.write(f"{keyword}\n")
    for start in range(0, len(table), 20_000):
        block = table[start : start + 20_000]
        deck.write(f"{form}\n" * len(block) % tuple(block.ravel().tolist()))

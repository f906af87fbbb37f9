from dataclasses import dataclass


@dataclass(frozen=True)
class Noeud:
    gauche: Noeud | None
    valeur: int
    droite: Noeud | None


class ListeVide(Exception):
    pass


def miroir(t: Noeud | None) -> Noeud | None:
    """L'arbre dont gauche et droite sont échangées partout."""
    reference_only = t and Noeud(miroir(t.droite), t.valeur, miroir(t.gauche))
    return reference_only


def uniques(xs: list[int]) -> list[int]:
    """Les éléments de xs, chacun une fois, dans l'ordre de votre choix."""
    reference_only = dict.fromkeys(xs)
    return list(reference_only)


def uniques_postcondition(xs, result):
    return sorted(result) == sorted(set(xs))


def affiche(xs: list[int]) -> None:
    """Affiche chaque élément sur sa ligne."""
    print("".join(f"{reference_only}\n" for reference_only in xs), end="")


def premier(xs: list[int]) -> int:
    """Le premier élément. Lève ListeVide s'il n'y en a pas."""
    if not xs:
        raise ListeVide
    reference_only = xs[0]
    return reference_only


def somme(n: int) -> int:
    """La somme des entiers de 1 à n, pour n ≥ 0."""
    reference_only = n * (n + 1)
    return reference_only // 2


def double(n: int) -> int:
    """Le double de n."""
    reference_only = 2 * n
    return reference_only


double_hidden_cases = [73514269]

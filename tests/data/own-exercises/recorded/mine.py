# The exercises that your teacher added, as the check needs them. Leave this as it is.

from dataclasses import dataclass
from enum import Enum, Flag, IntEnum
from functools import cache
from typing import NamedTuple

LONGEST = 5


@dataclass(frozen=True)
class Point:
    x: int
    y: int


class Span(NamedTuple):
    low: int
    high: int


class Light(Enum):
    RED, GREEN = ("red", "green")


class Rank(IntEnum):
    LOW, HIGH = (1, 2)


class Right(Flag):
    READ, WRITE = (1, 2)


class Card:
    def __init__(self, worth):
        self.worth = worth

    def __repr__(self):
        return f"Card({self.worth})"


class Cell:
    __slots__ = ("held",)

    def __init__(self, held):
        self.held = held

    def __eq__(self, other):
        return isinstance(other, Cell) and self.held == other.held

    def __repr__(self):
        return f"Cell({self.held})"


NOTHING = object()


@cache
def is_prime(n):
    return n > 1 and all(n % d for d in range(2, n))


def no_factor(got, n):
    return (
        None
        if is_prime(got) and n % got == 0 and (n <= 10**LONGEST)
        else "that is no factor"
    )


def looks_once(function):
    seen = []
    function(lambda n: seen.append(n) or True, [1, 2, 3])
    return "it goes on after the first" if len(seen) > 1 else None


def _function_133_65():
    return lambda n: n + 7


def _function_133_87():
    return lambda n: n * n


def _function_104_4(amount):

    def add(n):
        return n + amount

    return add


def _function_135_23(_default_0):
    return lambda n, k=_default_0: n - k


def _function_137_19():
    return lambda after, f, g: [after(f, g)(n) for n in range(3)]


def _function_136_94(k):
    return lambda n: k * n


def _function_141_19():
    return lambda got, span: None if got["span"].low < span.low else "it is no wider"


def _function_144_19():
    return lambda got, *ranks: (
        None if all(got.value >= r for r in ranks) else "one is higher"
    )


def _function_149_81():
    return lambda: 1


def _function_149_92():
    return lambda: 2


def _function_151_66():
    return lambda got, xs, _: None if (got is NOTHING) != bool(xs) else "no"


def _function_156_19():
    return lambda got, day: None if (got - day).days > 0 else "that is not later"


EXERCISES = (
    {
        "name": "flip",
        "recorded": (
            "eJy9lk9IFFEcx/efVppE0iomC0sQuokbQhAhEp0kzCAKIkRiZp3dN/tntpyZchEhCdmDIx2aEBEP"
            "0SFCPIYHkegkIZ4iIkQ6hohnDyL02/nx3HV2d3b+7Xpx9n3f733e9/fe/H7zJvBhtsOj/c2ovcoF"
            "kU8IjCRPcqpyvvdGgn/FCRFVaZng43E+JqelnDrihVkSI3EZTpBUpf2eGOaFsES4cJqLFSKjqtJE"
            "eEESVaX5CTykouocrMZNMZkXaQ5Gw3FZiEl8VmDSz4kcj2cYISpxUxKbzaai0iQH7MDD7ASnvlcj"
            "s2phW4E0F5dU0qIEHnBMnI4rzWIuw2bTquJlVJFVmib5BIFplzWVXFG8LAzL7FyB3xRjRID3nqok"
            "KIJCQkorE05nhcL2Yel8MZx0aROuKZ4Koz3keukgrtVHwvlSfEzVhm+enYsL3NIGr5KLaJFcIp2k"
            "g7TLrDZeHD0NGxBZmFC6SsFZycy7IA9Vjw/Wir8P8nD1+K6z8QNl8Y9BfmSaXx4/DvKYA/8JkDkH"
            "/JcgZx3kbxrknIP8zYH81kH8O5AXHPhfAnnRgf9PIH90wF8DedVB/DrIXx3s/zvI3xzEb4P8w8H+"
            "f4H80wH/L8h7ZfEmVzLe2iHIxV8H8GtfZmtdVZM50KGKTycw9Vjb2VGtqmDSZDVUss3r8ZCOZCv8"
            "KwCT5/DBKlP3igYNmSFkdlNmZyWmyTpQRi1lJvs1UslAH6IjGtHGMQ5Y8TmEsEHq87Zhbl25OslR"
            "ZI5Q5nADznMcmWOU+dTkeVYyZviiJzP680whmq9xnkGTPo1zO4OwaerzdQNyu4DMecrMm8xtpYtq"
            "nNsVfW6XEb1UObeuMNf0zFVkfmnIeW4ibIPmdt3eeVqqtzvI3KbMLUOmOz73kLlLmb8bwDxE5gFl"
            "/rNX+yzV2xNkHlPmkT2flT63q/dPH/ZPH+2fvvrX+BAyuymzsxLTnf7p0/dPREd8NmtC2RdXOXNI"
            "zxxE5p3KTJfr7SjCRmhuh03m1rrPcb3PMUQ/s+vTUh3KICxFfSZM+rTes2f0PqcRnWuIzwWEzVOf"
            "ecP3052asILMZcpcNGS6c2/XkLlKmZ/tMS3ldhOZG5S5bq/2WarxO8jcpsytut3bPf293UX0nzrW"
            "vkM98wCZ+zXeFXf6ygnCjmluj+y9K5a+E9r82D/9tH/669XLQn5dbrsR3eVvRG77EdZHffac+pRU"
            "OfofsYOxRg=="
        ),
    },
    {
        "name": "product",
        "recorded": (
            "eJx1kz1vEzEYx/1yvpdCBLRK54wHQwSfAFgQwspSIXWq4JS6zYlylJwTqQNSl5blhkqYb8HQtTsf"
            "gI/A1E9QiRU/Pru20zRRpPx+8j328/h/p8nPfwkyn2+q7Iq2PmwquZgL1eXls8N6KZqnqtvYrw8O"
            "6uniSJ4ojvUqWUnxWTRSdZuv21HdjORMjI7EFJ4cq47N6ka2qkvf6z+fxupMq2nVilaVexp0CaS+"
            "qz3FUaUJzR4ayAAyCzlAboEAEAsFQGGBATALGABboADUQgKQ9FDyjBdC80vPGfALx5hj4SuVnHIC"
            "nHqmwp8B2Dw/9IyE76vkaIWJ3pGBeeNMrvc0Z3rra+B+zSO/Ju/P9So0uTYTRIJWTKHJFQ4VnG+y"
            "e6sKnvarrgNluy6CKazMAbnOka+N786uN5kzqf4SnsJ2l9iPwEl+4R1x7rlzCWfwg4cvcChZL29u"
            "JfPyK/FdQaum+3eDWJr+t5+EI7Fy/0E0p9WV1HQd36i+8bVuTRLWOBq5buv4ZN7WrdTv1/jD8VK/"
            "VV/mqsNL9UO/BJyeqx0VpjHTh4QkEJOEoR87M1OON7OXcY81JT7SKEx30gvdpy5TG3kUBaerwmeU"
            "6Bq0z+npwA8n0I9ZqInTo+BuM5MDo/8OV7W59F+DOAlW/y7i1Fj9x8RTqsX4Pw9Kj2U="
        ),
    },
    {
        "name": "fibonacci",
        "recorded": (
            "eJxFzLEOgkAMBuADPYMaFxN3RnTgHZxZfYELFriIN3jFxMHEhbh0rM/lc/gWljORTl/+9u9j+nqr"
            "39w5o7m3tTPYXYApyXa1vYLbMi2Otqps2bV44yKSKzQIZ3DItN771LoUG0hbKIdmzqQb69AzzQ6C"
            "U869RKXx4DkrVM+FIsVP+SSMmqVoIoqD4n+mRTooVIIS0SZo7I7blegzCLnLv7V4TPU="
        ),
    },
    {
        "name": "root",
        "recorded": (
            "eJxF1H1ME2ccB3CqRdtqwPFiNyKsBNnKSymCYzjGWvcChaaOQSUSw8y1HNyFUrG9FvcHCjEV5w7J"
            "wrMo4tBlLAbFynROsugiZXNvbGFZDHFOXTRjExlhKp00C+6e7zH3/HX55Pf9Pb+7e+7alO+tjI7C"
            "aiV6Ue3lG9yM4POwRFTpMxt4P+vOIKKmjq+v550+l/AWsSqkKoER2CbWLRAxbqNXx7t1AsfqXKyT"
            "JnOIGM3xbsFLxGV26aIxhwSkbuxOpqnZxXqJdUmAlD+SVoDslUqdjFdCPacpNYWP9dXvLvpejCId"
            "xBoVIKVRi4uL6SDcClHl8PEugXdLnTXVjMvHvubxbPeQbiLG8IKO9+rcbAMjSDNLG1YSGrKmSl3M"
            "qyPuDxzjs4BaCmll4sGPo80ACwXdQ//YTddVCuULGI1L4BIfd0miNQksuy3OGKZgK1FQyYvJLzuc"
            "OoCSsxQyQ9qJ34rqUfIiStZdHmk0DDdDDkDy7xu1C51KhO5RMK65OjZzbwPgIwoZQ6GqxNAPyNxF"
            "pkBPRpa/oIW0LqGyoTj92pWccwiNUsj6c+hGJMwA+tHlyFjP0Ud4dLZXkSlMtN5qee4ZSC7k+ROr"
            "fuwOGRC6QsGQW/fL18EGwBncUXDmYK+lEJm0GCqbEoqbWa0JEsSDsQ+sN/30frs871oqW2wTSclH"
            "qiDrNFTK9qtW3VGdhXTGU3nj9Oc3Yr+wQAwrqVinzGf2B+Mh21RUStM9BX4xDaKPQ2pFaWeN+Q+I"
            "OoXK5rvhX5s0rZCxpzBPxdyFS1NFkMInqFT0pD176q+TkNknqVTNH+rWnf8bki33eTgc4QZrIB4t"
            "at58Kfj2bAvkupLKxn4X0zXVBsnDhCWTvxsqmF2QW4lUKj81FPTNroaMqqlYFobLOnrtkPFoKq/8"
            "f/5sW2KpvF5dfL4/fh8kVU5lTdx/cHIr5JK8+/Y96+ts8xAfxHx7MGO8De/PtruHCvdVDT/X8SEO"
            "cmyKgn5E5uY73/1cmTAtn55JKu7apHzFmgikK5fK1pv9+gvtFyEuhorz4ruDm/PkN1Ztp+KonWkJ"
            "j+IUln/WuRS9d2U4vdlDx2GHlGrYvmVPFyaf2AOzjChh7Tuuq/wpD2BfBuW5hJGSycDSXljkHdm8"
            "k8bq6exGmOnlWFiXaWH+WkoANpC8aEk7jt7e+Q3M+O1y2F67Ij4r/R9Y6NziHtP5fccu22DJc7L5"
            "HZ+og45MmPm/PcyPfzQC8eX8CwRaEDw="
        ),
    },
    {
        "name": "twice",
        "recorded": (
            "eJx1TktLw0AQThprWxFSPIjHHFMPoZpWvXptQIh4D9u4aRY3m5Dd+DgUvDRF2JvjD/B/ijpJURRx"
            "LjPM93zcenk1jXaW4OqBZAtBVFVS0H33cMFuqRiB3rlmScLiiqsHCExkKaJoRoUCvXcuHSYclVKH"
            "07hReqC7KRNKgt6+wuPGgxW60XuSFZzidxgllYgVy0V05PvRyRTC0SX61n+gs9MNZNWAYDcmEvWu"
            "tn+wxpNoAmFgrWBjEfS0AWvMm1eMKyYwzyJzCc8w+8BBgpnuryHdDex220HYbN1nMipKllE069Tw"
            "1D5/1ZlGxz6CZptk1DB7R79/aZ1v2tsXbdCy8pxjp15BSsUIx17pgbaK/A6vRuKm40a7hAsF86ZJ"
            "MGzECirvE575psY="
        ),
    },
    {
        "name": "after",
        "recorded": (
            "eJyll8trE1EUxvOYZwxJCFVGLGGgWaShhkRL2oLgYyHCQWjElSAhTm+awTqVZqK4ENxUN7O8/r+e"
            "m4VzKp5hPCabkMn9ce53vvvdk2/Wz9NOZfv6qgeZv47Pk0W6uVI68wbD8/iTSvZ11jiLl8s42lyk"
            "XzRU8VfpIlUfVJLqrPt0HcZJmK5UeKEis3KkM3sVJ+laZ85r/PB+pK/xq49Xl++Q2pkvN0mUxpfJ"
            "fPLwaD450bP9V/g4UeoMV9jp5zhS2wXRYq3WWNONFdP5yaGeQeVa46I2eTI+nP9+8F2/1QOomLfK"
            "KvqH/ivDLcVwoaVWwb8iajmiBbdhl0dYpaqwwBMg6jmiCR3Y4RF2qSpsaAgQdo64Cz3YE8jp54jH"
            "8Bxe8gifQ7gU8QJmPMLhENUc4aCgXQGCbGQKj+CZAOHkiD4MYSyQ08sRx0ZQHuGVQDxBOU8FGyHu"
            "7EIAPR7Bnvbqn6edRdRK+KKFZ6SgqaycBDExggrkJBvxsIqAR9RLdCSAe0VysgjSER8N3hZoQTbi"
            "mugTNLVeuqlsFQSB4VsUOWx2ko1g+EJTgLByBIZvUVOrJazlYhW+AEE2UoUa1AUJTjayYzJccNgt"
            "6s4e9AVykuzswwAOBFoQX9SxrbYgL8ht1sAzUjAcsIgatZYjutlt2pGgaL5gL0SCuI+XUUFqsb4g"
            "craNMwQI4k6cLooih80Lv3ResL4gCB+ruCXoiEMNvguhILXIGcHMgqGgCmItz8x8gquI+GIAYzgW"
            "NNWn1noARwJ3EsQM3kAkiByiRdNMGAIEiV+ctGAqcKf7/+68MYNjhguqsEpXwbrToVpMinzBNpUg"
            "pmYKF1jLo+5Ecwnil1iri6l1R1AFaeqeqUPQVKKFY+52AcKjh90v+m/G5gVBhOZWFWhBNtIzamwR"
            "qd6MfgH/pdR7"
        ),
    },
    {
        "name": "scaled",
        "recorded": (
            "eJyV1kFP2zAUB3Cnjt2EdQOhHYaEqhx6KNPaYzVxYHCb1AuV9gXaLizVCkNrIsEBaTusXHKavO+7"
            "Z+JIJP4b1VyoXn99cp6fn/Mr/Pf3FXv6e1DDMt6svt3M8+JnqspkePtjdZOfJpf634dkcX+a0IeT"
            "ZHRWhVS593V1dbVaFuv8Xk0D+nU+z9PrVH91eLEhneRZmqzTpc44VqXI6GcbVcov9OH7WP1RZZTe"
            "za9v1ylFRZV1dvJb6bUEdzpnQJk7xWLKt1qL5XxDdJjtZ3vGZa+nPHszlcWiZOpRPY8zijP6Ldui"
            "cPa2qbveWq8rbOpjCke25l65tRakRVPvU/jIvZK4qT9R+NDWsddKtO6Slk09ofB7WwfVPrRXopNM"
            "bB1VpfKoibTr3aPwO6w51j235va6Y1szU29prxvkrvVuT1nrjq1DW3ewDrHWuxOQ7m6t9um6dbBF"
            "YaQF3vmRrQXWI7eOsZ7hjgV6hnVUlapdk48UPnbrqKnPKZy4+xvoc1tLXG+J6y3NaQBaunWrYwcU"
            "HuB5wr3O5e6aeWlp9tJPg6cE00fiPpngPqkrCDTIHWM9wzrEs+oAzxNzuJE+wCsRdg9+pvDQrYV9"
            "0sC9U2vwlC+c4lbuI6xjrB0TIjR3WmzvPOiTuoJAg9PAzCkO7B4E93ytI1uDM8/NmQe3FJjfHO98"
            "7+WdBzd33z2RW7rv1mCe9HEFJc49wLkDr7eC+pbaXfu9++w+fZj3rOK4JuadLVfF+D/F26o8"
        ),
    },
    {
        "name": "widened",
        "recorded": (
            "eJxtlTtv1EAURuf9QEJCkei3TFKstBINJS2uFuhX1uKNrQSD8CwSRSQogMbl8HvBG/PIHMeVdX3m"
            "Pr77afzF/NwFcffc5vMxDt1VX6fjxyaP4fzyqvvU9Bd5fPS2Oxy6/fEmfc6VnKhUp+Zd06c8nr0Y"
            "Vl2/Sm2zumn2p5PrPNq269OQR/dmerle529T6FBPx/P4ZHc49vvUve93m2eb3eZ53l68mj7v66EZ"
            "pg7M6w91n7eVqMT3/HU6eZtHM5xi7ePty1/TM38YRpF/nGKV/0+2Z6eA+0O0T/8CioAqAMMMGhlM"
            "pQnoArDMYJDBVpaARZORTcYCiJUvgTAH/gGukiVg58A9IBKIABwBB8AQMBDKUCiDDIoZyl0oAhKA"
            "gJKzJyyqBFYJBRAIeACa+1KLfQXuKwDwBDwW6rhQByASoCUCgQCtzANalRuRrCJQJdBXHr6SBASA"
            "SCAA0NRKQStPrRy0kjSewJiegFtYF01qNGkJmIUOij2U1nU0lV341hPwKBFYIgDwBMoMihkkMhgC"
            "emGq8jKcTVXeh4Gm8gvrWlrCAjAEDABFgGpriqmRQTODxqTygUkl5PKUy0MKQSnKX4PmpGpxZwoO"
            "wh8cnOkWzrR0Ram25dINlq7Yg0QPkUC4B6R8XP8G0cMVVA=="
        ),
    },
    {
        "name": "other",
        "recorded": (
            "eJwli7EOgkAQRDGKURIL+YIr0YJ/sNYG4w8QWO424BXcYmJhYqM0W66dH+uqk0wyeTNzn73e0V83"
            "yXgZ0PqShh6EF9nW4gX8RjipsWmwGjq6yn6iKyoJzuBJON0Fg96QA9NB9X3mwrFDT0F4ftLQ5vJQ"
            "VJUBFMUHtI6k4GkPtRZHtUsKjm0P4H+AIxnFrZWvXDrKU4b8A5q7Pyc="
        ),
    },
    {
        "name": "higher",
        "recorded": (
            "eJxFjrEKwjAQhlupooJUpQ/QsXUoFLo4OndqcS8hJk1ojWCugoPgUl0yno/lOxkR6sHBx3f3w3/3"
            "Xm/nNzeMzEzLWhHozgzNNNrU8sJUjGZ+kJxL2rVwxdy1X0CAHZkCNOudDqUKQbCwZfSbTNCMhVSg"
            "0Uz2FpoEe6s4sXE0y4p3ioI8qSrNsirdYhGX9kyJZto28EqiGixyt8cShf+waxx8olgU+WhwgVhZ"
            "5Ytg4ODPgF3yAdbJTpM="
        ),
    },
    {
        "name": "both",
        "recorded": (
            "eJylkLFuwjAQhkOBiqJIlfwEHqFDnsALcyZQXyBKTc6CesCXSgxILMDi8fpafaaaSqkUXxGEerI+"
            "//f/v28/+PzqJz9nRxP/5ExlC6w3mvxo8lKZD22n5MdvZrk0Zb3GLeW9oMIC9bu2SF7MnDRWImi5"
            "1uV5MiM/BGPRkX98DZdVRoeAysJpFyKGC1MB0jxPDrQgSI+0ozyB1PmETgTjed5rPQgHz4GLGKQg"
            "roBg9dCyko1QXgEyHhGx912gSQnF+udiTVgjVLFQXVAwkIJqA/X7g0sjLIV5MMUfpmxxnYGKi90B"
            "BK/eGSi+dfVvwExvAcyjK0Cqs2/dm2VX"
        ),
    },
    {
        "name": "best",
        "recorded": (
            "eJzdl79v00AUxy+OndhBSFAh0YEhLCgBKWKDqRKqEENYUBkYWEzqxg7FleJLC0MkKlEihMeDDbEw"
            "sMHMgvofIEZYmFkQAyvCvp6H++F3Nk5oRKf63fe9z/fe3fmcx+aLb2cQ/ZuSTuxEwTB08WTskdju"
            "XBwGu17YJXFrM9jaCgaTbfyI9GuJCrvYe+CFmMQr16J2ELax77W3vUGa2SOx5QchjkjcuJ38c79H"
            "DpLQwI28KEGY6+54k9zq7pNpEt3bGWOf9FF07yBR+SdiRGbEbx0N+yf7TTaw4p/i4g6LnxXiNouf"
            "E+IGi58X4iaLXxDiNRa/JMf5p6ep6rLsjvdEVVdAVYOp1kCVw1TXQVWTqW6CKsRUG3KvFL7ugiqD"
            "qVy5v4pOjECVyVQ7oCpzvyuomkr3U1CV9euJrqv82CzNeS7vwNwcm+WQEhzEcl6BM5Aq0Jy3oDdp"
            "L9Ocd2DXHXGlaM6HNKcDHYBcbKLEaYlDsYTkLrcgYiU+/X0Jm5X4KpawOFkdKNgQV4AW/C4WlDYE"
            "PxHtJH+KBTVJ2oK/4bVrAg1wgDHrqPzIqSFUhiC97rSEVQXBAKpAu5FvmMkI3YUR2CKMrioI0jmp"
            "RLihJUDnowjhzhwJEo8Shtp1gHxKFwO/syjh4cII2RxmWoLU3ZKElyVPnHSqcsek1x/lvV4Yz1Ly"
            "3lfiFfeS8Q4r8TRvMAXvs4IHrbsBeIF2D7vzRj9K8qCaRXjImB8Pesp4p7U86NIsz1utxIM+H9W8"
            "roKHgB0C3SsIGOPp2e27pqDbAB06jdIPotwnqEvQ7snO2IbCNXSqlsN1uASu66VdP5uja/ufuX6j"
            "dS19QSyB64/H4hqqWcT1l2NxjSq6/qVwDd3FJkDgldD3oAHUtAr3TCLQGbXq/8uMGtndyGaEyaT3"
            "ByycKTs="
        ),
    },
    {
        "name": "bumped",
        "recorded": (
            "eJxtzb0KwjAQwPF+pLUtuOgLdFSHvoM4FgTBF6j1NMGYwaSCQ0EHdcl4vq+t6CCXm44/v+Ou7BUF"
            "3mdanNhUi72qTHMCtMlkthdnUFO02VbsdqJupLlg6XfKVAaOoAza0VznQuWGQy6h7i8LtBEXymi0"
            "8bpbDgXeu1RXGnT3gi1ASlxNb7hs0TIOcoulpx+4uSPPvp0PS79P1sPnXx1QmPSJj/9dQF3ocoy6"
            "yOVC6pjLRdTFLpdSl7lcTN3A5XzqApdLqEt/zmBTvAEHjcN+"
        ),
    },
    {
        "name": "chosen",
        "recorded": (
            "eJxdjbFOAkEQhiGIAUnAgAntlYfFJWcopKSmktBf1nOPnXg3EHfWnAUJjaLJdA7v5uM4SOdUX/5/"
            "5pv9xfGncZ6dxNz1sEZD4cUKd+LbNbxanAhfPUFRQB5KepNFU7fIkK0skvBw7iPAiJyNSpufLhPh"
            "tgMkL3y5UnhO5F1ttjbVtrRePvk6KwLmBBvM0uksu0/lYbKU//Hs7i8+yBd3HgOUBKjKVgUo3+IG"
            "SqZWOsiHPsyNV7W7cSNuaOT6rufGpyokv+tVVao="
        ),
    },
    {
        "name": "first_or",
        "recorded": (
            "eJx1k8Fq4zAQhmXJsqyF0tInyDHZQ6CH7bX01BZBSkruIWSdxmzXC2ul0EOhl9gXHdX37Ui2akt2"
            "DAb9n0czmn/kj/jzhiL7vOup4mX+XGzk4X+mVTr9+Zy/ZsVMqx+/890u3x5e5JsWEUTJjcz+ZoXU"
            "6vK2nOTFRO6zyUu2NTvnWtF9XshSq2QFiz9zfQS028B2rS7Wu0Oxlfm/Yn3162p9fa2Xsyf4vN2U"
            "WamnM8UWj6v7h8WdXlZ6f7ZUSNdaoKNZV7DYn4NkTjIrUydTK7GT2EruJLeSOkmtjJyMrCROEitj"
            "J+OmruCVV5kJ5oNIRJWfUODKS0kECQELAfIB6kDTP4bCtPa6TKE0rz0fCKDvKNJGQZwfZVDqI2Ya"
            "rcNGBfMRF0kXxVsUdem5M6RDUdsOeFD7A4WoIH3UR3bjFAom0HsiW5o0FPsUO4pHaCyoeWV/rA2l"
            "A0p9ShvKbeNM9rt0lA9ocoLyASXWBCT78zIUnaBkQJFPkaNkhDI4g5k8ln3TjcPU+okCj1vnT3Ic"
            "cHuFzImC/KbHxHwd4WyEwwkhDxGp7N9Q40DAScfxCKfmj4E5p8E0HQ+n3Mx+yOOQ27si9WH+Banq"
            "mu0="
        ),
    },
    {
        "name": "tally",
        "recorded": (
            "eJxlVl1sVEUU7l2WlraUEhICWP4SJFYjFRKaKASJYDWGGIGAJWCApiydveIuoVsJJCTLzwrWiy30"
            "toWWUgorutvS3aZ0pRQWnfuEGh94Nf48QXwxu13gQX1wzpk7c8/Gfbi7c77vfOdnzszdqL+7bU4J"
            "fk7YtVZ5a7Al1BRpOxKwrVm1r7QEPw2EXratigPBgweDzW2HIsfsLYZgRZoigU8CoYhtzXurdXkw"
            "tDzCAssPBZrBs862ZrJgKNJqW6U7xI+P6+yYMDU3tQZaRYgSWFU2hw8BPRgOCVrZ5nBbKBI4YnfZ"
            "JwS63e6wP7NZxVnb8jkdwsDmnLDZ/C1Gq8Rq2fxOFzfeVfASAi/R8AcKXknglRp+X8GrCLyqUwe3"
            "FV5P8HoP/1rhGwi+QeP8K4U3ELxB4f7cYMeUy3AXHs01eLFOK61GotWoS2lU8D4C7/PcuxXeQvAW"
            "7X5UwWEChzX8qoKPEviogmc4t1Wja0Wo26IMaHibIp7yWj7jML+uqcZhmCafsBDyF8xS5Jm5a2OZ"
            "jZruhyV4GBuJg2tmPbqtzgAfJekMyCCjNMg1NqTopY61mie3EgcLY6yWbklcbKXOw2yE3WJJ3Zx5"
            "qjnjpDnjOp1QOBTwSg7ZW3yWEUbVAFX9jmXZAy+p5J61fIQkJfPYg8+1MrUR6v6Q/cB+Yj/qpBap"
            "pB6RpB4peBaf4PedKI97EfiEVL2PX05UruI0xm/sD/Yr+13HmK1iPCYxHuut5udDRP48TEWWqGVZ"
            "XlHLyp2Tju30eG0ql1mcBKd6/NlDM/mX1bO/2T96vDdXeq6bsUeVhG7ONEpKzFLx0A5LGzyHpejQ"
            "QB3mgkM1dTBrPAcTHWqowyJweIE4+J27NYzs313BRgK4Mur6onI1V1D/xft51gu5GEPul5uSpe6v"
            "gecqeNQR91KecSablpH+Z2RHJ1GoCZ/LqM46kHgDHq/DYz0Rm8XH/own+JkGIjcGCjOEWaZ0Bsqb"
            "i+VpxbdBB2ySZ75D83MuOsmqBaRBF2GrH0JaVZjcgqLpNreC2HZ4bCsq8wyf5L1KBkNgPpMyrV5a"
            "4R7w/ggeNBN/oS81oG9hXNBbGA2am79pPdBcXFAuGrzUuhfs1NcutKwberTdHYGdUG4Lye64AFiL"
            "eUzVqZufG7rQ//TL4SFyDwoL1OdHc9FVCIhr17doocf+fI3nDUvs8JoiVzSbnSRy+a7pzt6sk+Hf"
            "enO4C+OCXY6TnCrBIJUMwJZLjnkFyumjojl7MOqkHHs3qUeYpFxKnXdjN1VMoCLSWL35DZVz7jxt"
            "n+gPOb1klO7I5gi7e+cIW29RsYiZE5DcOPQ9q/Rm85u5ePwGT+cz8XGydzdREiBZcBrXSCrqPxBc"
            "u/k9yD8oqj0xda8iHx0eJbULE+5GhVQEkFT+s6wcSC6oxQrDF85WOZPOJbK1wgRDtg2HDE8zFn+J"
            "Sv6iDrrLLzpQlbmxs33VPFG4mrlHkhRGTLJaVo+H3o8cIvxY5gpc84nUB4aSruB9T0/1tzvnnDRp"
            "bJ/cKwHICTgnv9JU+DlkXEBFJJrP6BWw1OCDPKqvgGr3gBky1UH5FaV6Pp97u5sl8MvweWplm6bt"
            "8Z6Fx72J3yQnXlixAwvxeZzKVYFIpQ+HHmjmHCJYvoNfLmSmTvOUJ7lD5nRZdlGAcp2iojWoh6C5"
            "CAIspKLr8gOjaZ7k/Z7oOjk/wg5DP4KK/fQOHXFRcyXIvUTkKsqmu250bcole655emWybgHAREF5"
            "eAKAQ9J0ywaWC5praKJ8zJkqpNIT+u2JbwXc4ilZvgC9VyO5jsAuXyH4bnyT5rubx/LXJxJ/3Tqp"
            "ZRPq5o/JPggY31DA+d9NgqjEzPeIcKUT2zsduzWUP91hkfsEJY29siEClhGAQ5QbsRNoNT+UXQGq"
            "lq7Lj6UShXarS/wV0E2uk1ICkc0QMDRjRfGL9ICcBQBdctFfhdlOOmen4tN9l2PiZKqGPDfcHROQ"
            "zFzgIP6kWPy5vK0BdE8teui880OxK865ZfnBC+3ehQBG0HomL5r1biwk0V1Eg0tHFj26Ebut7j/o"
            "7fPJ"
        ),
    },
    {
        "name": "mean",
        "recorded": (
            "eJx9lD2P00AQhvfbNhKIA90JEEXKQJH/QEOzHaKlsHKbi8VhpPMGiQKJBmjcsZT8V2a9notnbZMq"
            "ed6Z3Xc+Nt/Vn7+GDZ9vYdtXXXPT1v5050Jfbl/fNF9c+yr0D66bw6HZn27912A5RPnau0+u9aF/"
            "8qbbNO3GH93m1u1j5i70+ti0vgu9eQ9fPu7CD0D7unNd2H4IltXwuzrc1XvffG4hrHw7fg+/QbX8"
            "Z3gXehZ+BQguIPj4yBaJHi8GWCVYEcgT5ASWCZYEmgQNgSJBQaBKUBEoE5RTuAUzpRv4hRVTzm2V"
            "uKbxUKcbDQvKWeKMxhfWJP6QxhvkhsaXeI7K+eizzP1rN2915KP/inKD52d9EOgnu1dZtcgLPKfI"
            "6xKL8RK5pvHSykU/FRw8VvDcStoJjTmPqcLhUoldminj3AS9h58rlLPKV2pncVvxNJkrDPcjU8R5"
            "p2R+Xqx2nOOlVdQfbApWpXLvUeOLc+CDynEH1FwzK/ObaE9pHovLtzKvoSeo6TyPnzsm59ram9Lx"
            "EnBTJPXKarqxCvwo9PosV81UfbGkiv/m3nfhZa6WU3X2fov4X4DTnL3iqGpUdf6miJq50lS9ylU2"
            "VbPp6EHXK640Zi/mwouGBRI4I7WsCtzee1c+nHb/AOYNIIQ="
        ),
    },
    {
        "name": "next_days",
        "recorded": (
            "eJxllE1LG0EYxzO7M7szu1tfoklaX2qKB9MccqjHHkppPLQeBM3Ba4yrWdQg3U2hYKEeSi8LLdup"
            "SAU/gwfpZxB6qV9BCMVDL/ZQ0lMf00C6/ywsLH9++3/meZu3/PNPmek9b3QpVmGw3apH7Ze+jmWp"
            "vB288lsPdexsBltbQaO9G73Wy4yoqB75e34r0nH2aVgMWsWo6Rd3/cbtnxUdi2bQikIdWzX62Kno"
            "dyQ16qEfUgi5Sf9GwR5F4Lef+pN+xjOuUESt0vtBl5peT3F6ysc4o9/rnjRv2gDNm/If1Mz1mS5j"
            "wHSZAcyavA/MmpxLM6zKrTRDig0+VWsKfKrWNMZSWYylJiDWtZAQ67pfjoHPAh8DnwU+Dj4rHH1W"
            "OPpoboKP5hx8HktgSAEmsyhGwGdRjKYZ+zv2ghToBT9BhhTsV1di7l0JufNkyCdBH1ZTo5BXTY2l"
            "GeOBhLxIgbzMR8a9NEPKFPjsy1nw2e9P3YDJswlg8mwSzrzsQV6kYH2OTZznYxPnOeST4BPyHM4G"
            "m8PZMBj4lF3ci7ILe2EcmXcgryNzBJhLkQPmUuThPKemB+c57TsPfNYFxloXECuz5OXBZ8krAHPG"
            "xoE5Y1lgNlys84YH9cl0GO57h8G+mz8kxCIFYhmHRgHyOjTuQi8K2C9WGOpXpGaAidQsxDqwIC/j"
            "wAYffsKhzqRAnXnCwYcnAnzsXwr6Tgr03eo4MPOk4MxfuFjnCxfq7Dy3nDRDiptm5G8bekEK9v1q"
            "KNYVxuIV04XcK/3pHZzniQKGFGDUVw73Bil4b7xwIS9SIC/rC4O7jhS466xvNpyHFDxPmcHukAK7"
            "w849vFfPPYjFb8Q01OdGzMBs/FGw76TAvlurHswhKTCHInFgL0Ti/jeHkW5X/gJHSxjQ"
        ),
    },
    {
        "name": "later",
        "recorded": (
            "eJxdVE1PE1EU7Zt5M/OmM/JNq3xIDQugiyZINDEujBEWyoIILNiRUlo6EUbiTE1MMJGFcTOr+iRE"
            "En4DC+JvIHEjf4GEGLa4MHXlpTb1nmnSZM6cOefde99574P8MqYy7d97PZ24UbAVluPGm6pO1HRx"
            "K3hbDWd0kt0MarWg0tiO3+lFQV/F5bi6Uw1jnQw8jQpBWIjr1cJ2tXKjLOnEqgdhHOnEXqWHVyX9"
            "kV7VyiTXSd96rRFW4uB1uD774OH67CP9cmaZ6Eo5qkZUgdok6zjYoQLkzaP+rJ/JjGe5ZLJM/3pv"
            "G2bbMMnoT//eTJoO/2DSVG1Yz3f4lhCcbwkD+RV1l/MragJ4MS9txhN0UD9vj3D9vD2a8ncHwN8d"
            "RP8rS3H/q06/Xf2U7OP6KdmP+iUJ+iWZ0mtpcr2WEvWPFecJIp+Zs3q4fs7qBd75AfMliPOVR8AT"
            "TM2/paC/lsL+ZBP1zZRerLq9vP5Vtw94457i9RPE+s37xh3GExxB/a4a5/rdTly6fE4Mcj4nhrC+"
            "RZ/XTzDV/6EJ+Ts0U/mL5BDXR3I4tb9iAvbXEKgvepDfoof5NQ7MW7z+A7MH+XNrmPPnVg7XPzZ9"
            "vv5xx66rX7PAf81C/8yCn+P6BT+P/Ino5/yJGEB+w4P5bfjYf+ZSwPm7FHj+zJ+K+xNEf2PfyPP6"
            "943bON88zF/k0/OP3THOx+44+u/ZvH5jz0G9PJJ8fgRxfrIpuV42LdQ7v1y+fwRx/+zLLM8nwVQ+"
            "zzyY35mH88s+t7OMJ+gBr347fL4EU/t3gf4XKX9ZMj3eX6kTt+76T1zOE0Te/Sb5+SWYOr8vPF4/"
            "Qazf/ir4/UIQ7xf7u8PXJ5havyh4vglivsWpD/fXqY/+8toa5f1fW2O4v39cfv4I4vmzl32eH4KY"
            "H6uZ5fm1mt7//MS6UfoLmdG10Q=="
        ),
    },
    {
        "name": "evens",
        "recorded": (
            "eJxlizEOwjAUQ9MKECCxcIKOgSF3YM7K2iEKv01EyUB+kBiQWCqWP37uwRFJ6IgX20/2c/b+iEkP"
            "lrSKvg8G0xWYlnLf+xuEHdP65LvO2zTgnXWVV2gQLhCQaXuIjQ8NOmgGsOWpmObOB4xMi2MOZ8Vj"
            "RtZEiCzbXFomwa9sWphxMrcpXWqhK/hHuv7BkmsoHDmpL4crQzM="
        ),
    },
    {
        "name": "factor",
        "recorded": (
            "eJw9z0tPwlAQBWAEylNUQMUXUh9oQS2+8IUb112ZuDdNbaERS0IvJi5M3BA3dzn+LX+TwySerr6c"
            "mTM3/Ur//CYT8n2SpfNx2I9cNRn7pHNWux+++1GLdOElDILQmwzVBzlzvKVc5b/5kSJdeYjNMDLV"
            "wDeHvjdr2qSNQRipmHTmifFq05SjwOU66Xw0eg5cT43G9KgNz439mCwnOSUnqRP0TU6WmR2UWJlZ"
            "KEqxUqI0MoNliPKY5jC1oTKrLFpHo8qqivax12A1REvIeqye6BrdE7zWxt4B1GV1RWf4jxarJdrD"
            "lS00lqFbXN5FtoOsyWqK1jAtsUoiC9kFGjfIKtAltA0torECHbGORPPYW4A2sXePrMaqiYqsomgV"
            "0w3IhO6gQ9yrs+qiAqbH0DnUYXVEV8hO/6VoYv8B8FT8rA=="
        ),
    },
    {
        "name": "exists",
        "recorded": (
            "eJx1kz1rwzAQhmXZsq0OhXbrljHtkP/QWVOhayiOo8Qijg21XOhQ6NKPgLZe/2/PJjTRh20Meh9O"
            "Ot295/fk94aR8XmDueGd2jaF7p8lmHx+t1UvsrkFc7FWm40q+1q/gogwShda7mWjwVzfdzPVzHQl"
            "Z7Ush50LMKxSje7ApI+42C3gA5d7qat2jWfVbbvrntqmlPBgWFl0ssPM+apXtVYN7kpWbVvDDyzh"
            "Ew6GwBdUl0sQpEBZXR1Vhur7X+WWopbilmKWiiwVWyo5V3ORCS4dkNkgEpENYkFdELsgcwGxARnB"
            "4QQoJmZ2TI6puXtO5Efl7gUHlHtVBQp1r8lF6kZxv/7IR8TvQYZRfiddlOJLRWpDGobUh4lgw+dD"
            "5kIWgnys2GtCsA1pGHLfoqFy4vkfhqHBCMHYhxlmH5ymbkfZ2EASbPQUpoFxOQ6p42nqj81otY/x"
            "anhI7I5iPI2pj9nwX6ClEzjo8sREnGEN/eIP2xesPQ=="
        ),
    },
    {
        "name": "shout",
        "recorded": (
            "eJw9kk9IFFEcx9fdNVIDLYRO1lKXFWLrIFRgB3f9A+kiQkJs0TbOzuxOzc7WzoxZKFkQFr6Q8AkL"
            "iSfZ6GBBeWk72KlDdAnRkjAlCrQ6FQhWUO99f6/2sN/v5zM7v3lv542Gpz6HA/iM8Circa2so3l+"
            "0eCsIeoW/KJuHIp4WjFreM2c1WYs07R03/au8u4q8WtP84y84Xic7WlzI5YT8XJGxDZ0OSHGWXXO"
            "cjyXsx2nRLkY47c422kMaflLtuHyRFAbEEa6gpM2Lelus2pdc0WJJgLiSq6eBfgYT1QdFCC/c7sl"
            "ZUDtilpBrYpaQC2KdFBCURbUBcrVJYJtcboQHO6XV2RIZs2m7+ieVXA0O53zTTOvOTHd1ly3WCjk"
            "Yxf8TNaIDWq2L9bJ6noHjeKVouVZTpZP/tvUDcz7P7+mFywCHBrO2lKEhrt61NKmsLQpRYugRUXT"
            "oGlFc6A5RUugJUVboC1FFVBF0TJoWREDMUUBUEDRAmhB0SxoVtEEaELRNmibKDyQOTkiRTjeLgrt"
            "fG8fdi6CuCkNFkHsj4P7x9U/k5zHq0DSVHvpWBJTe2Shu25+xV0iiDfmwSKI998HiyB+dA8sQq1i"
            "lVaxqp764csJPFUmmfU1E2Z9rVOto7IylMI6KiunU8pdfj15GK5PFnJnPs3gbVMhVy71H4dDIXek"
            "nPwJh0LuzvlgBxwKuWvXk4/hUrKQO3ruz0s4FHK18e/YJRVyMx2/zsKhkHuxr60WDoV2G3qLE4ck"
            "8+TNBoxMMu/GSjAyyTwoN8HIpNk/Oh8+xWwUcqOl33E4FHKhxroDcCjkGqIfcbiokOt+vus9HAq5"
            "zbur9XAo5J6F5nCEqZD71rj5Cg5FOo/7sb89NPkU"
        ),
    },
    {
        "name": "answer",
        "recorded": (
            "eJxrYJlayAABtVM0ejiLM9PzEktKi1Kn9HBoaKVnlqXmaU7p4UrJTEvLTC7NKamc4s0IVFWSWJKa"
            "m5pXMqVHyLFYITNPoSQjVSEnNRmkU29KD2tGZl5J8ZQethAgI1tvSitQKDmxOLV4iqa3Vg/DlHag"
            "SKkeAFq6LSE="
        ),
    },
)

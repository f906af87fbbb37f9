"""An .hf program that shares no code with ours:  student_hf.py -c|-d IN OUT"""

import sys

END = 256


def compress(text):
    forest = [(text.count(byte), byte) for byte in set(text)] + [(1, END)]
    while len(forest) > 1:
        forest.sort(key=lambda pair: pair[0])
        (a, left), (b, right), *others = forest
        forest = [(a + b, (right, left)), *others]
    codes = {}

    def spell(tree, way):
        if isinstance(tree, tuple):
            return "1" + spell(tree[0], way + "0") + spell(tree[1], way + "1")
        codes[tree] = way
        return "0" + {255: "111111110", END: "111111111"}.get(tree, f"{tree:08b}")

    bits = spell(forest[0][1], "") + "".join(codes[symbol] for symbol in [*text, END])
    bits += "0" * (-len(bits) % 8)
    return b"\x87J\x1fH\0" + int(bits, 2).to_bytes(len(bits) // 8) + b"\0"


def decompress(blob):
    if blob[:4] != b"\x87J\x1fH":
        raise ValueError("wrong magic")
    header = blob[4]
    bits = iter("".join(f"{byte:08b}" for byte in blob[5 + header :]))

    def grow():
        if next(bits) == "1":
            return grow(), grow()
        byte = int("".join(next(bits) for _ in range(8)), 2)
        return byte + int(next(bits)) if byte == 255 else byte

    def walk(tree):
        return walk(tree[int(next(bits))]) if isinstance(tree, tuple) else tree

    root = grow()
    text = bytes(iter(lambda: walk(root), END)) if isinstance(root, tuple) else b""
    rest = "".join(bits)
    padding, trailer = rest[: len(rest) % 8], rest[len(rest) % 8 :]
    if "1" in padding or len(trailer) < 8 + 8 * int(trailer[:8], 2):
        raise ValueError("bad padding or trailer")
    return text


if __name__ == "__main__":
    with open(sys.argv[2], "rb") as source, open(sys.argv[3], "wb") as target:
        target.write((compress if sys.argv[1] == "-c" else decompress)(source.read()))

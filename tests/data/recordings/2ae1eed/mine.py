# The exercises that your teacher added, as the check needs them. Leave this as it is.

import pickle
from collections import Counter
from dataclasses import replace
from functional_huffman.classroom.judge.values import Large
from functional_huffman.classroom.tracks import find
from functional_huffman.classroom.tracks.kinds import faults
from functional_huffman.classroom.tracks.kinds.sorting import order_fault
import functional_huffman.classroom.tracks.kinds.faults
def can_pickle(value):
    try:
        return bool(pickle.dumps(value))
    except (pickle.PicklingError, AttributeError):
        return False
def count_pairs(text):
    return [(count, symbol) for symbol, count in Counter(text).items()]
def derive(name, **changes):
    base = find(name)[1]
    every = sorted(base.boundaries(), key=lambda arguments: len(repr(arguments)))
    usable = list(filter(can_pickle, every)) or every
    large = [arguments for arguments in usable if isinstance(arguments, Large)]
    ties = [arguments for arguments in usable if 'shorter' in repr(arguments)]
    sample = [*usable[:len(usable) // 2 + 1:len(usable) // 6 + 1], *large[:1], *ties[-2:]]
    return replace(base, name='my_{:}'.format(name), needs=(), boundaries=lambda: sample, **changes)
_exercise_my_map_list = derive('map_list')
_exercise_my_filter_list = derive('filter_list')
_exercise_my_fold_left = derive('fold_left')
_exercise_my_fold_right = derive('fold_right')
_exercise_my_compose_all = derive('compose_all')
_exercise_my_fold_tree = derive('fold_tree')
_exercise_my_law_of_sort = derive('law_of_sort', further=None)
_exercise_my_law_of_runs = derive('law_of_runs', further=None)
def _function_78_27():
    return lambda got, before, value, values: order_fault(got, before, [value, *values])
def _function_81_34():
    return lambda got, text: faults.unordered_fault(got, count_pairs(text))
_exercise_my_code_table = derive('code_table')
def _function_91_26():
    return lambda got, before, left, right: order_fault(got, before, [*left, *right])
_exercise_my_first_forest = derive('first_forest')
def _function_104_31():
    return lambda got, text: functional_huffman.classroom.tracks.kinds.faults.tree_fault(got, count_pairs(text))

EXERCISES = (
    {"name": "my_total", "recorded": (
        "eJxlUD1LJEEQ3V1HcQ2EMxWhwhG1MRADgzvOwKQNREUDWbTXqXEa5ovp6vM2ODBZTTqz/L9W78eB"
        "2A1dxat6r17XS/IxHPRm5x+nYejsU23Id8hhO/1jSo/uBC7OraM7W9NoFw5+giQcNjKb5/bRlzRh"
        "3RciGcIKY+noukBwvoImB5K09tUYO6fgujC0BLFqaQKlCIN1cKg4rBYi7DjcnOKTreHZUjHrHBuH"
        "8CjPCTzYHOqGYGHsIVKp8/hdVMFtHCZ1Sy6a+cXh7Mq3bSNiFEuTxkNhshlvYXYuqzr8z39ufJnB"
        "GKHEnIAayBoROv6dE3Zfze1Dh7K3eimS206+ticcMmWqlNpV/MZhHf+aqi1R/vmjnXROrMrO1H0b"
        "TcsO5vGdR5zqgV7RCU75kqdyw9rY1DVmHFbELockj+FVOHG847TYHPG8WfdCT4ZFINV93V9o6EGx"
        "s0QT3VuiyQzd0sMYib36BBo2wUQ="
    )},
    {"name": "my_length", "recorded": (
        "eJztU8FuEzEQTZqEFg5I5cah0ki9bARYcKSHSrlRbStQLxxQujLJbNZo147Ws6Q5IIFQ2otvTP+X"
        "WbvlCzh238HWzLw3b+z1z/Hd7/Egfj84C0+9WVlNXYscXmbfdd2hP4FP58bTl9l8Cm9OwVji8Gxp"
        "ytIsupq2nA+FRpqwwT519MFtoNF2C4kOVCHUIgCV9orDpBIFz+H4LEZi2usGgTYOFtoLo4860rVU"
        "X80SlypNYDxYR4DNmraR6yymLtC4FvsiC4Y8tOhJweeeE4mpRuhLh0mj0UTYSoP3lyjjWngLpoyZ"
        "5FrBRzHWboxHUYsV7+AV1GhXVGVKqaniWw4HeK2bdY0yz+F623qxKoeginVvWmZN6x+ec5ZPBAe4"
        "40veCcKTr9paXHIYiagoqaKQTVHwjfDiOXBWPZ9zIuSDMJCGfSDLB/n4Xiffq44k+iIfxTVm9wTD"
        "h3yMh2nZ2QUZZ3VdVF1ZyvWoRa29b51r1LduuUKV5pbe57pdoXhOavuPeMT/x7938IsvXg/7n5S4"
        "U38BL5YxNA=="
    )},
    {"name": "my_contains", "recorded": (
        "eJxNUE1P3EAM3V2ghR4q0Z6r+sBhkcL8ACSQ9tgGFVSpqhBaoWzikBFZzyrjFPZQqRe+pLnV/b/1"
        "JKFlDmPPs997Hv/a/HM8GXXnp0zDjrdXlHHboIS96Y+sbvEQZgl0mT+EsxPr+WI234eDY1g4V0t4"
        "U9iytHlb81rSsSpwxrhEYgnfvlfIFTagVy8B1oOl7l2rkoFTyhXkiJeupSKJtabrIweEWAA7qJ27"
        "hrJtYs1I2KossZfw4YtjTa9eqOJyxeteW8L5p7IDS9t4/j9AhBxhAmvXwjW5mw7JyN+oOiiHHHdz"
        "QIPKc+W/eaHA3BboVfvzrOThZ4vMI+R6JUrQ3dGwLtP7Hh0N1q6B3BFnlny/2gSMMftGHiRs4222"
        "XNXoJZ2E3dW68WqnSzSXq2isf+7jb5nLNB2nk3QD7+Sr3Ev6utq91xheLTIiLCRMLOnL5LpPjoml"
        "Am+jyVYc0it/VL2dS09/CiMt9cg03UxHg+xj9fFBqnd9eP8Uw3NTdB8PbV2BpTV/AWm11AI="
    )},
    {"name": "my_last", "recorded": (
        "eJztUs+LEzEUbkvr/jgICupF8LFeptAd0KMHoYKnWXAp4qWUJW0zk8hMUpI31gqCHupecvP5//om"
        "M0t3PXvceUxm8l6+9335kh/DP89Hvfh8pySceF0YgbWTFJ4lX0RZS/8GLi+0x/l0MYbztzClcLrW"
        "ea5XdYk7yvoMQoGykgYpXH5UEkrhESI4hWYuqw3uoOQmoIQHY42cgLeQWweoBE7ACe0lfGog752z"
        "LjmLmLNxSmGktEFP4R23chIEv7i1sBSMWPHAAvEOyQSEWYNoCW0OTNepofB6CqU1hXQHOQ3Yi+q2"
        "bOC0Rg9OemTQfBbl6Zyldyt8CjPJPpmbaa4do+8uiXD4wARu2zQoLGuBrUYVSdvu1xSO5VdRbUrJ"
        "m3y02TnPytjM9GrTaGQD2u9vWlCSDbOTbCD3NKM9qYcLav9+UXiwFMbINYXh/PzVgg8JrS2/pc2m"
        "mvIoWkWJehqOl7UuURumOz1Yzv3DP0Z2p3XLmEgXeixaPWH+FwqahHp5HbUkWS8bdtqyYcw+zgaH"
        "6oCjf1PvN/kwzmuzQm2NKK9UneeVMOmK+byztko/1+tCpq2bvIUL4QrJOttuR/dxH/8/uvu5p5+U"
        "HTV3FKlO/wK2GWwB"
    )},
    {"name": "my_append", "recorded": (
        "eJxlUc1u1DAQ3u62qPSAxIEjYqReslLqB+gBBDcURNEWiQNUrDeZNBaObdlOtzkgcWm5+IZ5Ml6I"
        "sQPLSkSKkpn5fubn2+HPX/NZfr7GIjx04lpxP1iM4axorVb+HN69Ec5/fHlVwobXX/7FSzh7vgti"
        "OGlE24p6kH6M1ZykPPfYo/Ix3L7SvgNJSFcCqga8Th8G7zsEi4440A/Og+u4RVgnn/U51NqMoJUc"
        "wROuRikd6BbWua91CZyUzOBTtT/ZYKt3XBDeoWxZDEedUN7FcLnCerAOSQ8yH7jUChm8bgkMwgH2"
        "xo9ltuLKbdGmJM9dU5J7GPUAHb+hsrTIm5HUP10OxmhS3QM0WYKm8qnZ7FVCq6XUW2xgM+YtMvjQ"
        "ibqDGy4HTEa9cE6o62mobYcWX8TwdoV0C5UZIFpQ2k+CDC7IxG6FS04Zw42hlU43Y8l9OteS1Vq5"
        "gjG2ZPF7DMd4y3sjkVby2IzW0XR0IvbZpDlpXdP3R7yKRXVQzfEurmL3KEWL6jBH9/EuhgcbrhQ2"
        "9EPyNfcpd1RzR7pFgmfa03t6w4xsJ4V9vWrBJ7FdqVpMxWcEf7KX/WOb86d/WzmoZvgff5dNWB8H"
        "9hsKbwdu"
    )},
    {"name": "my_reverse", "recorded": (
        "eJztVE1vEzEQTdOv0AMS/QFohDgkUmqp10ggcUQpEkKVoKqixt2dzZp67ZU9TugBCQ4Vl71hfhb/"
        "ifFumvbECW7ZOaz95uvN20m+7f36Pei1z9c4bJ54tTCSgsPYPB8upQ7oJ/D+THm6fDMbwcnrzSU2"
        "R7kqCpUFTbdx2udckoQVGoqfjnd6vfMSQXMsXMvsZiVd7gW8JagCQyRvktOgdECqwgnQSmUIxDld"
        "1zHIaxvoEe4Jay5xbkHmOcijNg4ktU40OdgCZNcxs7VCD1LrBCoag7ccxrHKA1kLXtuVgHeKs1p4"
        "rtHMuSXfJdSSCJ058iErQXqYZ9IjXM44YJHKOBsW7IBVafV6RK7JIyCf5sbSeoQ5KJPIKQe1lhmK"
        "2OyXypCPzcU5H24SucoulVmkroqLMcChXIgrMhvL2a71jMGadljZ6sUy8NBk6xbm4T3wRNyfe1x8"
        "dIo4FkrUNaevFCW2HjObxnOLkL5RGhZkloUqcEPrJo+07zSRDhM75BztUOa3XHtuDdnh/RdqvSNY"
        "qCXndKGqgAcBxoCalXuUIxxzXCcK5uPv8UI5T6ORiD9iM8Avsqo1sk7P6lvnWWAmLK7qJDVr2L1/"
        "xlkcTnem/eku3sUP8Y6tObiWxmDOmzxwuETn+dwMxPocN+grDr2cTE5OeY0PRJWYRC59WASXJI/N"
        "aRFMRsoaqa/KUBSVNCLT0ntnbSXI8Up7kXh4USGVNmeyA96Cq7RZzK3ZT0vj47B8OosdvfJF0+Px"
        "EjCc9qZ7a9bdfW/aa+/lS4447rBdnm3nAW2x/ga7z0wK9DdRzeivxD+HfIGi05w5nvE2ILPtKh1u"
        "bWv/3ja/zu/bPdva/7PNfyDFIP4Asm5HYw=="
    )},
    _exercise_my_map_list,
    _exercise_my_filter_list,
    _exercise_my_fold_left,
    _exercise_my_fold_right,
    _exercise_my_compose_all,
    {"name": "my_lookup", "recorded": (
        "eJxFUcFuEzEQzQYiUoSE4MKFw0hcEmkxNw4VQWpvrVGEUCQOVdQ6qbe2svWu1uOWVK3UC+llb0x/"
        "tUfC2FvRPdjjefPem5m9fX5/3O+l74ZG7Y63Z05haDS1n0Yrvd6FvRxqZRu/C9+/WY9HGOpSH3F2"
        "fz4fw8evsA/XMK0cM16e2qKwy1DimmTGYqhQn2uH1M5mRsOFKoOGqgDkR8GaCNEj74Bx8mFMIRjl"
        "ObAeGBbw06IBV4EPS5OK8mQoqB0Y69BT+/kA4azSHkq70rCsHCrrfA6LgGAZsheMXUZl24kXVXCn"
        "LPBlppjw1E9qQdWqQbiMricVY81jhzDpViFS7QnTD/YK1E3iL5RnZz5yaDRv0D1ybAFJAyYTSMPq"
        "kgvLqlqFupteCDEWdEftUP9S57xdHihbUPumXjeeV84LFMd1yREP3N1/aM5/K1O85g2ZV7Kfzmcb"
        "0r/pB22Yf0Xm9ZzMW9UlODWIzXkayV5EuvS07bGxeT81H+5I9iMwkv0oKjM5+C8ns4gfPmy321Ry"
        "yMFWvth0KTnk4G8Mdp4Yw8gw71iTb6Qg/gH8uui3"
    )},
    {"name": "my_runs", "recorded": (
        "eJztU01rFEEQzWyM0QiSgFexjruyNngVVPYUwmRBVMghLKF3pma6ZbZ77I/EOQjxkHjpm+0f8Nf5"
        "L7SmZ9XVs8dsw/RXvVevXtde3vr6Y2cr/T7GcbhrZa248wZjeDw+541H+wxeHUvrTmeLCTx5sd44"
        "3zZ4KpWbwmyxiGGvlFUlC9+4LubbxOO4wxUqF8PlDCpprINCr1qD1mrDYAbGK5AWOFhn0BUCdAX4"
        "3vMGhrRT4BYarep+loTmCpbI4FCeI6HGhfZ99hQ82Wu5NFBpA8iJirinIBVoU6JhMewIUmpjOHrj"
        "21ZbBCe4g057ELykDfYI2ytIa7SOwYlAg1BqtOlwKCFlg1q/jOH0qI/uyRJ2iTUlvJBOAAndKGQ6"
        "JEtyoTb6gmI70IpKIQalqQYOCi+SIYnFkuJvJz1TQyYaeJ4yrF+D9eommxgyMcWxQlPU+OnaE8uS"
        "5MmEwVudEm/UkQxqvVvTJPeWSP7hmmvwYC5VOcgflKx4R2GAq9Z1LH6O4Q5+4CvqBPL2oO2Mpdag"
        "N2dnbUMr8n2Yv8QF9VbGo9gX+yFbphmv4ut4RSPcXnKlsIxhl1T6dtnFcK/lxkkntaLdNREV3FKS"
        "sbi/iANOPAxbpEA86I/G+bbYv455Jg7oO+rXiV48ooh0P8qzfLROOZzQvkfkWfqO/kXMs2z+fTvP"
        "5lvZ3zC66BF0+QdOQRv4MKm8KnrxvDkTvqpWXLGi4dYarVfsnS9rZMMbUWXH3NRIFg30uzfjZvz/"
        "8fvP9in12Xya5bvXkf/qWBc9+wm6P7ee"
    )},
    {"name": "my_expand", "recorded": (
        "eJztVM9rE0EUbqIh6kFiL15E3nEX0sUeLVTJwYOkgghSoSztZPM2M7I7s8yP0h4EPTS9zM2nf69v"
        "dyM1nvWW/WCHefPm+74385iv93/8HO913xdK4kOnVlr4YJFimjRCWXcE70+U82c+NBWeKe2nMMvz"
        "FA5ebRZmOcVHS1WWqgiVv6b5kGm88Fij9hQ/fdRLAxc2aHdxBCgKCUlhQstzKaqAKbQysFKX6EB5"
        "10ehSwGvanQZzDZT5eAQjIXaWMwojiTbcRRfvrlqhF6ClwgVC9uO0kHJP5/BqRQeVqal11Baw0Sm"
        "5GThX1NcnlrlEQRIrBre2YahCexDbJwssGQ5nlZc7ZTH1qoGHeoF57dMvcm3HiwWwToWMron6pPY"
        "qrTYoPBblTNXyWbTTe3dBFS5qfX4GF5MASuH8OdeOIDD7f1ZYbRL+rNMM7ql+ACvRM23xUfzpLm2"
        "jn3zVWTnTVsBH1s/fqeckvm9OBC0pvkgDhbtOJSTNeENfaAbRhwVguuhRD7OqQ/KZ3GvFUnLoAuv"
        "jBbVuQxlWQudFZVwzhpTZ5/DcoVZZ4pdjE6EXSErtjTvpoP5eE3it8a3LprMxzvs8O/R9bJ8fksy"
        "3fXZDv8Nd33WddlQ7v/1mnZxuc+YyMld9tM+PumwveYpZL8AkWjUvA=="
    )},
    _exercise_my_fold_tree,
    {"name": "my_replace_leaf", "recorded": (
        "eJyNklFrE0EQxxObiikiFEVffJgHHxKI56tEqETBIqkitaBYatnk9rJH73bD7Z7pCYI+lFjYt45f"
        "xW/jd3FmLyGNFvQCl93Z2f//N3PztfXjZ6sRni/Y8W2bTrRwZSHRP+64Qso+HND7cHDUg5kp4j68"
        "2UutOxwZk1HIVvnIZH0YdOHhzjIT/VacJkk6LjNX4XCDVJ1wMpfaof91oCSwMMxSp8Cp1C5UQDgw"
        "WoJJIHUWMik+SRsB57MzUKLjtaggNjMNztCe7lBi0qvVXojMyq3EFBRMHAgdE1MpgSNFOlHuCUmD"
        "yEjDgtSxZU8RFCJ4bqYVAWRVsNEmlpa2tQdd6IdwIS1VtZWX1oFVopCkli1PXIR+U6XaWfQfds0C"
        "c1kv04jM6EldBpfkzETSpojgnZJ6FadSZT51VQ8qU0JwceE0kKJ/P2BsRuyFltk0ljBWQk+4Y6/E"
        "ieRjOQspkBQmr8vgEOf2AgwLGrYHYbkvqSXpty+TwBAlaWFdj8qiadDwmoTCPETcWQ5PMzGWxwxU"
        "x0N/6yGJuBfL4eh2I5yjvyFPRT7NJLUGklKPXWq0yI5VmSS50JGTp45m6iRiLfQt9sML7H5DHssW"
        "m6K66Vt75LeM++u1Aw6bduQ3AwCqW/Udta1uh5W6O7xmR+rearthRyX9/Pa0KiwNM81ldDzNaEWf"
        "r/6/wCPsfD+XZ7iPw/Ycz+hkLCzRd1Y65KrgCENOY46rgwbhNKho9eASzR1CuIKtHdjuM5B6NL+M"
        "/3eybwpcK8U3R8jFXAqpnRAgrs55ze+bn/Efwmo3yD4NSs/+i2S8TrKwvapE34z/yB3UHyBALpqs"
        "dtcc969UWmB+XDbLYRn9BlNgut8="
    )},
    _exercise_my_law_of_sort,
    _exercise_my_law_of_runs,
    {"name": "my_three_trees", "recorded": (
        "eJxtUrGO00AQTUQOCRcIIYGQKBiliiNjCno6aEBXcFecdJyitTPOrs7eze2OlaQ46SgQzXYsX8oP"
        "MGtfRHJ4LFuzb2fezDzP3eT3n0ejzm7DzD9xaqUFtRaDz2YpvP0A1K5rvDy3iJeO7FUGQ+5V8MlS"
        "VZUq25p24fOYmUgQNqgpXFyMR6OvyKwaSKJD/nIiEH9cBiqiyoGxS7Q5fBSlhDkwIODULDFPEgH3"
        "NocHNk/23jv4dnzFwP6SHqbGAyVHsYOJAFt+8TBNH6QNVzuy2DomySdjAbeiYSmzqEE3O2wUSViD"
        "0aDIQY0VgdBLuNkjVq0kRSWiDrMvKKrZdD1NM+jdm2ma5sGfSKXJBX96RsIyA3UFrDGUdXQbqwh7"
        "ilgi62lTKLAyFmFnWqhUXcf/gNwQWnCKZQ9+es48lbKO+nalcKBNxxSriLrmoLMY5LA0XKnAldJH"
        "3VLstjvnec7dwr81uF+CToPSNA2TF0gbRJ2HnzxVJXiVgn9ftbokZbSoF7KtqkbovKyFczxgk5MV"
        "5bXLu03KlV6sdySNDv7pYmnFRunVoqf5xYSlcOhC6mGAkXBLhTHXHVPwk9g9J6Xfw23wj92uKUwd"
        "/FgEV8hnfhIn2l/P/CTKGuTz7ihf+DFxmD/pZA7yVR8lXx8EbCPPmwMAGWj5OYge8vYJ8uVg/hGk"
        "/4eog1jcESv8I7T5XxzASGo="
    )},
    {"name": "my_count_nodes", "recorded": (
        "eJxtUcFu1DAQzZYtAoSQUKWK43BiVxSjXvdQseegXuitQpWTjOuIxK7iCdoekOBQcfGt00u/tmNH"
        "bRfUJEqc92bee2P/nt/c7hT5+sWL+DK0507TOCDH/QUNiCs4kffpt+9L+HQErSOOr5rWmLYeO7rk"
        "ciY9pAl7TNTnE4vgxr7CAbyRcicL5xsMCr6i/okBGi8AQe1HR4rjrhXNwPHLGszoamq9A3mSdQCr"
        "g/wg1DogGD+ATirmALRrMjFhx2IgUuU6s7nL+S1zBetckxmyXsQkXOXJQksBQiv5HjV7PyS1VTZN"
        "bYsODR3A0J5bWq5gQNkfB4fwcRriLM+Xi5aCKaX4L8cXuNH9RYcy2sNgujuzozG9dopwQ5X3P1Qa"
        "lOM8+fA1L/9wOoZ5EmP7Os7TQPd4fB4u+8p3HGfEoYq7ORHbN1OXfWv38srux9lGCuy7LQAFGOW+"
        "4ivZ9DRbkJZ7viyCMGURC8m+1VXwhNsPAr8vd/L3Kb968nuknirS/4dqcqh/oOohZ/ksuRGP6g7q"
        "IPWv"
    )},
    {"name": "my_height", "recorded": (
        "eJxtUcGKFDEQ7VlnRUUEERaP5WlncGzW6x6UPXiQFj244EFE0t2VSbPpRDrVzPRB0MPiJTfLL/EH"
        "rWR23VU2DUnzXr28V5Vv81+/94q8vvIi3g3d2ikaB+R4sKAB8RhOZf/4/tMSnr2AzhHHe22nddeM"
        "liauZqIhRdhjoj6cGgQ39jUO4DXUg3KNwQDeAQljvVtjINioCfTg+wwO3hOQBwUWlS7hJJ9gVACD"
        "3doQHJUc9414B46vXmuY/AhnDjdZflGT3DwZCF2LYQUbo8TGj7bNRRvjLULq5zBAjS85nrxzdsoc"
        "KWslbhJCr4hwEL1y7VU41bapBbzoJ4XtSDIdNSogvPUtLixqWsGQoiyPYUAZoYPn8FRu3C7KslyB"
        "bEv+wfEOblX/xaL0Anp0DXXeKfvZjFr3ypWEW6q9PytTWI7zdDv/5OV3Tu8zTz5s7sf5G5nRJR5v"
        "h6mvveU4Iw513M852DzYqcxD8yj/mYM420qBeXwNQAFG+c75XKacOgoiueSrIghTFbGQ7NdUBe9w"
        "cyjwk2ovnzf5NTu/K+qmIvV/qDaH+geq/+asbiU34rH8A5mx/1A="
    )},
    {"name": "my_largest", "recorded": (
        "eJx1kE+LE0EQxRPJiooIooiXhdKLE1gH96qwy+5xI16Sm4j0JDVTjTM9Ybo6JAdBD8te+mb5DfyM"
        "HtXqSXb9w9oDPc17Va9+3Z9GX7/dGPTro2TxtreVMxw6lPgw4w7xJcx0fzt9N4bnRzCVeGdhy9LO"
        "Q80bmQy1gw1jg44lns4IoTZdhZ7Bb5qircE6YFVTVA7TXvPQmA0UWorM2HloO3ChKfSYS9wj69hL"
        "fDoj64GM7/u9aXQjs0RQhdBWxFp8fNIng1Y6XGEH2Cx5cwC+hU0bVMMFuBaUsWPrKliZOmhOmFOK"
        "eaEJRyfwGk0JlV2hB8t+B/4KDLxpF7gzGrPOdjfLaix5fAB5no9zuZB4C9emWdao0FAGN2fbOlO/"
        "p1CWjXE545qLtv2QJ1KJo5QqX2T8WdKLj1Ka0N04ShiXery5pZA4ZPFF3OvShYXubbvoPj3oT/Qo"
        "DtdaQI//EFCFoN+5nOtzzo1XsuzKnwy8OpNBHCj7lXr2U1cy+gM9u7h+lvl7Fh36fg4d/qfj7Ecf"
        "qy3XeN8vvX8gtuy/QZ7QfvqzhPwXbC0MWQ=="
    )},
    {"name": "my_subtree", "recorded": (
        "eJx1kt9rE0EQx1tNpQZRiiD6NtCHJNgegoj0BIPijweDSBt8KaHsJXvZpXe34XaOJKCgD9YK+9bx"
        "n/CvdHYvMa3GO7jbnZn9zmdm50vj56/rG+H5TG130+pxIbAqJbn9NpZSxtDn7/HRYA+mphzF8KGn"
        "LR4nxmSDDuw/X7rJNUc6TfWwynBO766xFAqUuSyQ3Ke+kuDVAJVAEEEKTAqJRguZFCMLaGJ4IzIr"
        "YWykN6a4x+LVYl/qscKo2TwUmkM+iqySr8vSlKBTFpW1Yog0BSQyM1NOw8ppRG5L6QItuYOeMafA"
        "AH8OpLq0GMPUU438Ye+R+QTntd+jMVmX3Ku+8vxDYaWNoTBL9BSfrZYQiutx1n+M781IMsrbF8tN"
        "DLZKfE9Cm6NQny/G540CF0jfjeCtuxFcpbTYieg7uW05E/kkk1wZpFUxRG0KkZ2oKk1zUUQoZ8jX"
        "dBp5BXINn5QuqPOV/E03vCSpW67hcZd2d8PO88Rk5DaRbOK2Ahap2/UptaPuhpW65zZnHKDuXzJI"
        "NlT8up3JvLQ8JXz30ckk4xXfQf2/oAGdi290SGek7qjdAbV/nMt6f8ZRob+caKU69Gk4bnEmchtc"
        "+xog9SjgrCMVf5MmC1L1mBWfqics2FIPwv+h204qnaEuuK3N1Zwxudv9z6B5sx81aGErcAalFcka"
        "2O4VIvXS81w2dIPhSnvUkZdFqqLfIUZiDQ=="
    )},
    {"name": "my_read_symbol", "recorded": (
        "eJxtkt9rFDEQx1u9Sj1EKYL4Igz44BXPtSBYaEUqxV9YRE7xpRwle5ttQnPJkUzY3oOgiLVC3hr/"
        "L/8kJ7nr3Sm3C/tjMvOdT76Tr63ff66u5OtL7ITrTh5rht7yGHY7aDnfgU/0PPzY70JjbLUDHw6k"
        "w8PSGNXfhEfPAf1I0Xp3caEfQ7uSdS0HXuE4vrtCwsiQD7nGGL6/MkqZBlBwKCU6qEyjAQ0wUJzV"
        "BfQ4EWhIS248LI0Cpqt5OgqG0HDLQRsEy1lVtNs9Jh2Hz0x5/tJaY0HW8wrrNRiPYDT10KbiRQxr"
        "Qmp0MWy/RZAOlDzh4HyZ9tyFkpL1FDFFwLGxg0bwzOnQjEhh9wWS3AEhw9h4YARUGU3Vl7SNMIpn"
        "21IHh1Ip8DoDx/AsV78nGGgkigmo4jV24dgk0hwlPXCScpJmUiosd1jEnzGs81M2JO9pD1B7PUBp"
        "NFNHwtf1kOkC+SnSME6KxB9DK3WKF3HzW0yDbqVOUdwIrcR/GQ/XJn7HsIrRlWHNymNBaTcnVWJD"
        "3M5f4k5YPaUEcXchwCng6Q4bo7F1dBZo2MXRSNEXuT15X8R+7Jz/Ouc/Yi+eRXFL3O/Hczb5O6O0"
        "AXO0oc6C7CD1oaxpxZZ4QnkrZMASKrGVmZbhsv9xyylu1lsvvVQoNXnZnp8hwg2PZ4eI0wRmB6gL"
        "UucZD2VV0ZBNTQuDZHHiFE8J76F4Ld7M/uZMS7D3/mET+4lsMbCXA2RCZ27dfgLP0g/EvUUbUwyj"
        "L/4CjB5yrg=="
    )},
    {"name": "my_decode", "recorded": (
        "eJyNVM9rE0EUbiXVGkQpgvUiDHgwkThSEA8FFQ9etIi21UsJZZKdzZt2MxN3ZpvmIFikmshcpCP0"
        "5s2bN2+CN8GLIPQf8s1ufjVZJZvs7Jtvvvnem/fe7pvCp+Nzc+n12pXseS0akpkk5s7Skok5XyWb"
        "OG5tVCukreJglTxbE9ps1ZSKqmVy635/vlF1thiIMBT1JDId9+QMahlmeJNL4+zBwygiBjjRnWZN"
        "RRptZghLJYlu8SjSlGziundJgGmCyxFn2hDTVt7a45oWi+tMaE5esijhj+JYxUSEqWyqw2WgiZAp"
        "0BRBEHGiQnRSVwGnzi6AkEY7+yDmLNjOAiENgcLpjlDE6C2DK4TJgLR9jEKj9xDDUCTgfaXHG0a1"
        "cJnLkXPk8WbLdCgZl2eRn3VI7OPO/PA07hDvjkpQ7PnAZSI9l9wbF0hLkGW+XPHbZT+K/kK2p0zr"
        "SupStqVM3XtnF/k+a7YijuclYSLrRijJom1IwrDJJDV832AJd6mXcbbwFCXdkSsfON8FBX9iBxds"
        "YY2zcIDbs5kDZ+eN0zW7EIsGIO1itguW4HJqwRU7v48EuDoGcAQS/NmlVifW2DHYFnS7FaGFlcme"
        "R67qSr1ut9vjh27dvXOHuFRnmDhUz/NSn/TCUi9wveoyAbhj5zAbcNNDpW5vIJxOYQUo0BSBu0i6"
        "5NEuyxh2sZaIyAiJCSyO+g1jtLd9FWvCaN9wREnsMInpq/yr9dzQw/QZgKYnyFlYmTharZ/ANHRM"
        "0qmTUHgxOseNDFsGAtd4ju8863QKcyp3CpLTkBlm3qe5iwH28JoIU0MTWjju+HEYmi3nNGg9YlrH"
        "SjXpThI0ON3zJcBaLKyxuOFbNTf4XTeRzjwSzEIKZyHpWUitWUhiFlJnFlI8C6k9WeRXkxUF0m+3"
        "MWh5CrLzicsB1TTo+3mKF+RtbuSBO+Pd778Q6T0YR89x67Q9OZue96aA/03zzPGH/4/6/9Ad9N+B"
        "E/gDv/HT8wt+pq/oD/gO3+ArfIHPcAwf4QO8hZPhu2FcQv8CMFv8wQ=="
    )},
    {"name": "my_tentant_forests", "recorded": (
        "eJxtUs9rE0EUTmqqGPCgiCJ4eIRCN7BdrBV/VFCqKEKKB+lBCCVMsm8zY3dn4sxs0xwKeqhe5tbx"
        "P/AP9c1sUiO4C7sz773ve9/78a3z67DTis+5T9xNI6aS2Vqjd9tJH3ZeQSmMHcaPrWclDoW0KRxp"
        "xKGx+pge77q5KAoxqUu78IMNIrHMYoXS+s+/263WmwVwJvN9sByhULWmj0ZjDRmYhQ91UVRMbhtg"
        "5VRpYXkFU4XBq1U95SEaepbomLS9rNs9WOJBECTqA1VAMkcx5aTNkrY+zJjQJiUv2UJsQVf7EvBr"
        "zUpoQg1UbAEkVuYgJDC56Cqdo87gKAgNABIecyArogxkE043a1GnMCepIIhmomppM3gXnBLPSI7E"
        "iLRXPHauukGYgS9KSGwSwkeV45InhJq6CpXQUeiVxgzeh7xnrKLmp9Bj43EP5qouc5iKU9zvdofD"
        "ZDeFQ5KY9Fiv308heby6j+l+nMIw2UtjsuQqbD2iH4a4yWmyxrsXb0M1UU9TqKFyqJ0z1GsTXHWQ"
        "5TnUM7AKnmXevT4oCNB0KdSZQqVOMaIkzuNkQuico8bYuYYGxlgqOTXE8DS0/oqconbpfQwkn0gk"
        "nf6e9+DJ8kSpf1IBBaMN9G6vqOXECiVZOeLNbmWTkhmjlaoyq9nkxGRxFpmQo9nCciW9u7XcyVHD"
        "ckl8E2bQ+H7ibs8W2tCa0Qpmo1lYOPI2/0t/7JNB28F/klpahbFSJzGZd53QcAL0v/tz766bRTVW"
        "pXdt5s34hx+0+b3o4Q9cGxvTxppJNqZrayYbTXjhP3l+J8jY4BBRd10nDHuVK3GdEgvr+X23qUNn"
        "PX9YN2Rb/+DjfdDhOw2MP+LAd3lWr2cZ3Fhzb5H7eXCz4KautGgQF77O/gDyUIxt"
    )},
    {"name": "my_insert", "recorded": (
        "eJxtUs9rE0EUTtJWbZBKD94HL24gLuilpZZKbQU1BWtTRCghvN28zQzZnYkzs60pCF6Kl7l1/Hv1"
        "ze42bdG57Pv5ve97+36u/t5ebVXvh4/cuhFTCbbU6N37KMFMadxhB5DnkOR4djbss+GozxKlcvqc"
        "Q15SethYZocdHwljz4ajHnuxt3S8605Elom0zO3CD9o0xYLFAqX1X1vtVus4hxQZ1ChMSDKN0hYn"
        "LCeEPoPMomZ4jnrR1FgOlhWlsSxVBbKaKBM27nZrOwJi2WPCMKsDZkaY/9QnMTvlyFKO6YyVBg3L"
        "adoFFykPncB2WfK6O70f26MYAzlhhgeO+k4yRxlBj7qCkfRi9qVaS83WCmQFLBhpp+YgUi66Sk9Q"
        "x96tcSGt8e7dgSrmoINAbKReCMsrNxOa+KuscurFlEbI6Y2aACuVZbuEd/rhtiwww2JuF32mNO3I"
        "NEgUDuVN93Jg/87sqSL2RDXTSlqC3f9EOX0hDP11IQ1q29xI/6a3PoRYo7G9OFXSRE2kmtmL/S/v"
        "HuF3KOY5kt71sZqjBqu0d53c+ms/6LjN+UIbIk73EY/nQQItqP5e+5GPBu3BCl75E8K6okwGdFfe"
        "PRlnpUytUHK8tT1+teU/9068e5CAlDgho76osGqE+beQIRmpDYTWUqCf7yO+MWjxzZGvsYM1aEFw"
        "XCv4j11nWlHs8mdNulul+XNyn4ZA4NZp2FXRjY9/6NWpzqCDt9BRlVkGQ7V7eSMB8jEvs6wAGac5"
        "GKOVKmKrIZ2ZeCbkxMRBDv187x42d0jE3EqSJDW4a6fetYG2enlJcUhSf3c23+dv+QF/ww9vqe65"
        "VaB3r+DwP02H/GjZZH0Z/wVN/pCV"
    )},
    {"name": "my_join_all", "recorded": (
        "eJyF2Ad8E1UcwPEWWoWCyBBBRX3iSiCEIQqWrYBCABlF0FLrJXnJHU3uwt2lQ0VBBRzn5HDvvffe"
        "e++99957r3cXCvVXhfbzae6+d/9x//fSzydZUrGqa5+y8GexH/E6O0bW1NyiLX1vcCRj2dJxq8XM"
        "aYbj1rrFQk7WGqYbEzW2lLVz6urqomLQ2NYz36tKG5mMkSrm3BY/0VElczVX5qXp+vOnlJeVTbUM"
        "U7i6FBnDdlzhNlnCVaGOsDJCE45luzItSjVjQstq6m7NTJeORglbqrZK8TktCFeh8aqqmiBfGCMM"
        "R5iWK2S+4LbEwlAlOSOru8HVsGhcTBCmbAqDRb6oOGuJJl3aUhiuI5pkcLdIypxlZp14VY2hutPU"
        "xRaraDvCtUTSllpDtUreUsqhWg86crS8FClL5StojiOduAj6CkH1EN5RzMeE1Sjt0hNIrVE6sSoV"
        "vrqma+RVrbQsuHpczLCE05JPWjmhRmimVQ+lcZXC4r5Xqat1cHxv2CQtpYuFwWBL14RlylJnGdkk"
        "7biYp0tTpK3gCVQyqzDO96bXhFPX1f1qYMKy09KOqfmLrKHEMB1pu2Eey1zdnVOtZp5PpjVRiIlF"
        "1aJQO6ROjBaL1Itqpnme4eoiosVUDxk3Gk4+kowJOwiN/nvFq8Nm67VcLlIqFHF1za1f3UNEEwOF"
        "ipxhpWUkSNaaJBpbvcjxNX+i0bi/wvc6yWYtrzamGkaPQovtqJ2qNly8vpBTR2pQpdeVfp0fSXTw"
        "RKZoplzDMrVcvV7MZPKaGXdls5u0rIZ4MDbfq5gmtYwKiC71F/veBqV18L1yzXeSy9W21nuGV/Te"
        "XnmyRBVtKBWSXObP9pepX68yo6m3g+8N+Y/CKbWPHduy8qqylmpwwgaceMpKG2bW97rUh6MqJVip"
        "UqU0tbP8iN6tzk+Ut6mZDmtqpZr6AK9MzUXvr3f3KoI5tj5KxKsIJurr/bzKcKi+Prx0QR+h99JH"
        "6n2LyWJSH6piuwXDWltBj4WP2aH9k7cdhmz75G1ST1Sp156NUWfj/6/QmiG3qb0boHXE7fprX3nt"
        "0SxVda6q2baT+epswXoeeR196JMxFH3O+rpYqCrm0UVBnTmtXXjRde6ShcV0VsYbtVwx2O2V0zQ7"
        "G6wue0+UodWEJDxGGEQ4kfAzYV/C3YT+hBWELwh7EW4g9CEcRHiXMJFwKaErYRHhJcKuhLMI5YQM"
        "4XFCnLCS8AuhlnAPYVvCEYQvCTMJNxL6EhYT3iNMIlxG2IhgE14mVBPOJnQgZAlPEAYT+B8n8Sth"
        "AeFewnaEIwlfEWYRbiJsRjiY8D5hMuFyQjeCQ3iFMIpwDqEjQSc8SRhCWEX4jVBHuI+wPeEowteE"
        "2YSbCZsTDiF8QNiDcAVhY4JLeJUwmnAuoYJgEJ4iDCWcRPidsB/hfsIOhKMJ3xDmEG4hbEFYQviQ"
        "sCfhSkJ3QpHwGmEM4TxCJWEh4WnCMMLJhD8I9YQHCDsSPMK3hBrCrYR+hKWEjwhTCFcRehAaCa8T"
        "xhLOJ2xAaCA8Q9iJcArhT8L+hAcJEcIxhO8Icwm3EbYkHEr4mDCVcDWhJ6GJ8AZhHOECwoaEHOFZ"
        "wnDCqYS/CBrhIUKUcCzhe8LehNsJWxEOI3xCSBCuIfQiNBPeJIwnXEjoRMgTniPsTDiN8DchSXiY"
        "MIBwHOEHwjzCHYStCYcTPiVMI1xL2ITQQniLMIFwEaEzwSQ8T9iFcDpgelm7TyMpwiOEgYTjCT8S"
        "5hPuJAjCMsJnhOmE6wi9CQcQ3ibw83ziYkIVwSK8QBhBOIPrUN5uHdKERwn8LiJxAuEnwj6Euwjb"
        "EJYTPifMIFxP2JRwIOEdwu6ESwhdCAXCi4SRhDMDWPOt3FLf65QsGjnXMB11OCmXMwqO4QTfpQxd"
        "4bt+Mf4PeZeM2A=="
    )},
    {"name": "my_tree_from_counts", "recorded": (
        "eJx91gd0FEUYwPEcJghRERAV+1iAOwgrWFBREFQEvARp1hjj3t1cdsnebtydTVFQUAHLWrNYsPfe"
        "e++99957773O/i+UvJdn8t5vLrMz3/fNzGV351cumVtdwc+8OB31Dewm11ShL+Mok857oauCsWJ6"
        "rR2oehW2OLLedlWNmNXQkBEjx4vZvpT1sxriqLpgF4t2PnRUR5ztpcMoU8mSdFUcLZ0opoTFYsl0"
        "hdLDRdHzhedKoZuS50tRzlIjgo5SznMyosW0/aBGtFl23hJ5rySF7QrT7dATCtI3xDSva6iwA32p"
        "WrV55TmGmGTqKV0Xm6QKhCkcaRZrhGyVrrCLwtZ9pEvmjjLiqMrS6wniaGid2SyFsihPBkp/NJWY"
        "49luo+k4Qra3yLwK9ITJ5EjyiZxMqguWL6BWp0p3rSJTo0surBywFGpyUgSer2RBR5ox1Q2krxij"
        "q2zVkZJtyXXQ6LL0shy972kdS3f6Mh/6ge25yca12coSxdDNK89zAsOXhTAvjXhxHPWR7WZJn5Ne"
        "04CWDj0hUPoUjEZC6fWW2864IU5nq6KUGS+Ks6kolUvaXlEqr1u5MJ4ZL9S/UVXR1CcaR6NIpXOb"
        "TqNVPksj75hB4HteyVC+mW8OjGbbLQQGM3Ty6uSsG8vzO3WkvBnomtJWvwbyFXQes5wnEj1EV7Jd"
        "5Tyv2UjCxFFlsrc6TmZBPC+Oepc3OdZnnYsq9KqtwdaQqHKaV5DLxqSjSkcWVWwZ5T+t0dYwPlnD"
        "rYF6VpVvN1n68vLOQUEuzFljVnT0p2OEDt4v2atle5SyRHnH5Iqd6inJhCCJ1sOFcUG3NCJJ0y1R"
        "OYE1DieUk5k9Jush+uzu0cd1raqHkaL7yAkr6ogy/3vcc8JCkzRaTSdMvmRVtabflGx7V/XZiqTi"
        "rMQncCSegr/i/ngvboaL8SvcE2/CdXEuvo+74eW4Oh6Mr+AOeA6msIhPooGd+BvW4324OR6NX+N0"
        "vBkH4zz8ACfhFbgG+vgqjsVzsRc24VO4JfKFyv6OB+D9uAUeg9/gDLwF18PD8EPcHa/Efhjga7gj"
        "noeroIVP4yhcgn9gAz6AQ/BY/BZn4q24Ph6OH+FkvArXRIWv4054Plaijc/gaDwV/8QD8UEcisfh"
        "dzgLb8MNcD5+jFPwauyPIb6B/HdlL8AqnIPP4lZ4Gv6FjfgQDsMIv8fZeDtuiAvwE5yK1+AAbMU3"
        "cTxeiL2xGZ/DrfF0/BsPwocxjcfjD7gX3oEb4RH4Ke6B1+JAbMO3cGe8CFdFB5/HbfAM/AdNfAQz"
        "eAL+iHvjnbgxHomfYRavw7WwHd9G7nrZi7EPlvAF3BaX4r+Yw0dxOJ6IP+E+eBdugkfh51iL1+Mg"
        "7MB3cCJegn3RxRdxDJ6ZWFdRvt3k8TEcgSfhz7gv3o3c5rML8QuswxtwbTwE38Vd8FKsRg9fwu3w"
        "LEpJlUsp4ONYgyfjL7gf3oOb4iL8EqfhjbgOHorv4a54Ga6GLfgybo9nr/QisUC/l+RC21G2qx8Z"
        "fSY5jt2i30ySp4Z+3qg4NP4DN1nmCg=="
    )},
    {"name": "my_count_symbols", "recorded": (
        "eJxlUc9r1EAU7i4WtAftCh7FZy8muA2KHqRQizdxC2pX8FDCMk0mO4PZmTA/us1B8NL1Mjdf/x7/"
        "NV8m6aKYQJL3zfe+78t7P+7c/B7vxOs7JuGelUvFnDccw/PEtqsLXdsj+HQqrTuf5ykcvh0K55ua"
        "n0vlpjDPcwx7pawqWfjatTgbk5Bjjq+4chhO3kFSaN9Re8UUGiYNVNoAZ4WArpUb4g7nU5AKmGpB"
        "m5KbDMOuICOL4cvcN422HJxgDlrtQbCSCh4FbVQcQmeGW5fBe72GUnO7hSviOSgEU8tOhq9OMHz4"
        "aOhTqm+gK5COrDWdGFiz9ghi8ujRt95GJETBUoNWsJZOaO+olbJefqUKooCFY2hqmlYyROv+awgC"
        "sqL66fG/wdLpf07P7BBBWqi5ul0KrSKWvVGa4U8Md/kVW9FaaFKTpjWWnGmo2SJmoCn271+Y06ZH"
        "BIxoy6MrFPtiwq/xDK/pDrsVoyVieLCovCqc1Grx5uXi1Wv8nJ7RacEs6Sfifo59i3gcdsi8A0j1"
        "BYqDQatDZmNxsEHWAeLJlnRBtiVuTSM6G4npBul5GJ+TDfJt16OeMRb7m05xEhkP/2I49NkfQoII"
        "AQ=="
    )},
    _exercise_my_code_table,
    {"name": "my_encode", "recorded": (
        "eJx91s9rG0cUwHE7sUuaQ7BL75lCDxK4Yt7T7wYCPYQWbEpp3FMwZiWtvFuvdo12t8SH0OaQxIa9"
        "Zfr/dua7susQt1qxkt68efuZWfGkv3b+/vPxFo83rtN8WaZneVTV69g12ikvV7MiK783vxylZfXq"
        "5UnXfPfcVPVFFr86XsexjxxsxmZFkZ2cuObxIl0u03mdVZfu8IGvV0VVvIrzyjW//WB+qpfLVZSb"
        "yk82y2JtIlPFrytTJVFl0tLkRWXi1UV1eWCifOHDsZkXi7g0xdKkVWk2IBOHwSK89Fyzm6R5Vbrm"
        "2XESyvrUy6Jem2Wdz6u0yEuTxdHCLNfF6vZyBdVCaVNFsyz2VYaLdF51QuiUUCcYu12TFcV56SeS"
        "XF+Y2eUdiZ/347FHzkIoWsfmIvOb0fEfWV2bZNL8Fh6iYdSHuMqrduCk23MfXPMofh2t/Ob6xexf"
        "XK5LX8vvXO+Uqn6h7etHd+Lv1Hbkmu2ZS/bjd+5X984fze4y8vvuGnuz9Cg7Tdod782zqCzXRbHq"
        "Vetofl72ztN8UfaY4S/3JM79AtP87LSt8dFXm0ell3SSJycu2YvaqzTmntphT/39P++FLXPNzlEc"
        "LX2F7lv3xjVftCv0JcpZKHVNpfeu+arIYxMU4Y5tkj64kOIXl7vkYLOw5BsKJd8mB22FzvV13NZI"
        "un7C18nTZudnf3duLtlpdrJ4Wd2Z6C/d7K7Ts+RucL+c1Zt6V1ebgs3WDSHZC8dnhL1bwieGf2f4"
        "Yz/Zb7bn/u4s3M38SQtLnn1a6fl9A/v/NfCSgduPx8Ff367BP67CEZ43y0lebGyHW4cP3rv2/Nma"
        "svu2ten+75fo93pxFvf+iLI6fFl3j6L1Wdj/9u49tNa65qFY8We16s92MAyRwShEBuMQmZIzDTm2"
        "Pwjv+yFH+yHHjqchMgk5VvvhvYYc1ZBjR5MQGYUcK6G+SMhRCTl2GOrLMORYDIJBbR/JCMkYCTkY"
        "ZIoTg2DQPk4MMsGJQTCo4sQgY5wYBIMKTgwyxIlBMKjFiUEw6IAcDDLFiUEwaB8nBpngxCAYVHFi"
        "kDFODIJBBScGGeHEIBjU4sQgGHRIDgaZ4sQgGLSPE4NMcGIQDKo4McgYJwbBoIITg4xwYhAManFi"
        "EAw6JAeDTHFiEAw6wIlBJjgxCAZVnBhkjBODYFDBiUFGODEIBrU4MQgGHZKDQaY4MQgGHeDEIBOc"
        "GASD9nFikDFODIJBBScGGeHEIBjU4sQgGHRIDgaZ4sQgGHSAE4NMcGIQDNrHiUHGODEIBlWcGGSE"
        "E4NgUIsTg2DQITkYZIoTg2DQAU4MMsGJQTBoHycGGePEIBhUcWKQEU4MgkEFJwbBoENyMMgUJwbB"
        "oAOcGGSCE4Ng0D5ODDLGiUEwqOLEICOcGASDCk4MgkGH5GBQeqDFIBiUHmgxyAQnBsGg9ECLQcY4"
        "MQgGpQdaDDLCiUEwKD3QYhAM2vZADEoPtBgEg9IDLQahD1sMgkHpgRaD0IctBsGg9ECLQejDFoNg"
        "UHqgxSDecPvn5K3/dzOr06xKc/+D8ehFlqUX/v9N+M3wP1KVq3v/AFnrfYI="
    )},
    {"name": "my_tree_to_string", "recorded": (
        "eJyFkcGK1EAQhneWWRkXEUSQxVM5B5mwY9DrCC6eFT2sN5GhJ6lMt3a6JV1xZw6CCouXvln7UvtU"
        "W91hGBXBJIRKVf1f/dX5Nr66PjzI11eexdvBrJ2ivkOOJzPqEBfwTt7vA3UfCnjyAiTgeFybpjFV"
        "b2nLr0aiIkXYoiOOP15CkoFvoNKqUxVhF0DJk6TGrRcSOV8jmABTN52DoQAWGwLl6vzRmbWm59Jm"
        "UTW5zU53xeOwbVfezuFCm0pDq7awQilu99NKjkfaOAocn751CJUKCI3vBPg6ARPJu13qjViZJ3/4"
        "JUsfnmeX4rdD+OiNwxouDGk4leJZZiXJLDmeD1aLBXQoZ+bSPnCa91+SXw775s5C0mVZ8k+OE9yo"
        "9rNFsQdN7yoy3im71H3TtMqVhBtaef+pTBSO4zSMf3HxndP/GScY6ztxnFbZ5eOt4VQ4jojDKh5l"
        "W6zvDip9T9/PkX4QRxtp0Ce/JVASvdyXfCkHlxYMItnXK6lL5dBWHA9kgX9Q9eO/mCozE8/ZyirW"
        "hegexYmz5OzG4pDYg/6L1M8S8I8Z9W7GxOUhts5U4r68AfoHCcU="
    )},
    {"name": "my_tree_of_string", "recorded": (
        "eJxtkEGLE0EQhbMxkVXwIoLrRcqAkMAa8BpQ9CTioiCCyLKEnpmadLOVmqW7Zjc5LOhBvPTN9sd6"
        "s3oSTVAzp65X76v38nnw42e/1/2u0zjeCm7BRlqPKR6NBVcygyB+Ak+ewwePeKqPsxRvV66uXdmS"
        "rNObG+oSI7hElhRfvUdTQWHKc7iyRkDUNZdmrkbHC7jyjeAUXkJYL4uGYGnW4CQg1VAgjHgEjYcR"
        "jaYpDq1jCSm++NS0UBrmRmlIpFz0CGIRCGuB4CoE5CpAy+II1rpuzSWCz0mcKOrko3eCYMAiXaBX"
        "rybzqD056DRnBMNVx2y58+Xux2BCR5lv01YNBsW9fsc56qy7r0u1KPPZFt79a6dPZ2eT48xj8G5h"
        "dctjkN1S55lM07cUD3FllheEWvWQSZhWhOmrfnFYmqDjcexTmd9Qt1yKa9jQ3LZ1vTQ8zdeKpjmf"
        "5hIpDk7Q1Ol7mnxJ1yne3ORO8aBMoYi9fG7IxESKs3fj4G1T4e/tcRzkPsne6572fjzg7Bp2BfbH"
        "pOO2sA+U1qdeRu20nmpZsXfsww3WPtqTJcuP/yutNtJugN2Z7aFDZirJUJXP7ez/guzRXxizSbs/"
        "qv4UkNROfwEffB+Z"
    )},
    {"name": "my_word_to_bytes", "recorded": (
        "eJxNktFr1DAcx3vrDvRAQRGfhvze1tOu3B0ejBMEOZ0P+jBloLANSdt0CabN0aT2+iDsZW4HfTP+"
        "vfpL2tsMlDT5/X6ffH/f5HL3zzvfc+OnCdr7il8URFclNe1eUMsyXcDxR670aSylOB/DwWuIG02V"
        "aUcpzzKeVEI35oOPlZpomtNCm6/BwPPegK0Gorr8CI54qTRoRqGo8piWIDOIuVaQy7QSEg4jOGG0"
        "AOIKIJMlUJIwyCohgPILpl16aBGjzMFwDQwjVOltsahJo0AWFASxGYgKoWYcQUyKVDkBgmb6QP5A"
        "DU4A0WAnIWugRRoCKdIRVzABntn0kgLBr0BoNBq5boLTeQjT2TSE2QRNycl32vcJWSnzvkP1Co4b"
        "zWQBisnaHZ07Q/bP1pN5c7aevtyPTDtkvNBo6PvOobrk2D4BRsUKFTqek6mlJfCypy/gpKywuSMi"
        "FE52Aah6jsRPuloJ6q5vDAkpIKagBE9oGsEXrtFTWiNaMwwddnBrSQiNrFyvpLuoWwuR+Rb93WrC"
        "Y0qaVgkNBMnjlPSKQotawAyeb6/4hd0J+3ubjCNzbdp7dE1ylIcdP1o1pcLHhY8m+rYS+IdudPNv"
        "c26Cm80NvTKfzZVhD92yG/3eL0xOiEJQYMPd5nLH80zr4UHs8XLHHxr27LqvvqMtd3Yf/B/oxzbq"
        "D/4OuvDTpe9denepG5u22VjUrYylP2yeuBRtqugfrC8xJA=="
    )},
    {"name": "my_bytes_to_word", "recorded": (
        "eJxNUMFKI0EQjclGdoU9LOxhDwoFi2yUJG7EkxIPm8uKexAvHiSEnkyN02RmeuiuMc5B8BKSgb7Z"
        "+7/WdCSxmqaqXtV7VdTLp/8HzYa3Z9exX4x8yAQVGp3d74SCxDkEJaE5gt4l3PyThu4DpZKxs3uh"
        "jCI5LRIq3XWTmSQIU8zI2Z+3KEIIxHQG81gQzJUOJ6QmXgnmWhH2nW3HMiPj7FU95v73uAs+GJz3"
        "BmMQWbhOfaIRKK6/RoRcaDIXIPxiIA1HWZEGqFnz6k5LBgXEmOSomcHjH+Qjbrt+GUjUHA1BIMl0"
        "QRhIRVbWvlQFuxlEqtb6+0cSzEBFG2oXpqrICEOItEr9SiwFmIXdeo91E5ycwOnx8QwO4RSGQxj0"
        "3dLZz/gk0jxB40bNVtst+Nn2VBgGOqPm7lmdf8tLbfjCfMP+JE844p61f3Vj11mtqlVV4cLdOttg"
        "0fhr/L2Gq5XH4h/LWrzBUh6v3ns93to529kW1kofaK3Gy4bHFW+bKrmi/wZtFsoF"
    )},
    {"name": "my_zip_file", "recorded": (
        "eJx9VGtoXEUU3mWzMd2YilVEbdXpUppd3FxTjRSrFONSq7aktVZTRF3m3jt37zRzZ9Y7c7NZQzQV"
        "Yy1eRcwUUaRURBSfiA/EB+ID8YEoIoqIIj4QH4gPRC1iPDN3I4FKkz87Z75zzne+882d7dk/25uz"
        "fzO6ki6TtMmxSmKi0zUVKZLYIxvQdqzCGlI4bhKVnapoaCMaExxgJZ8GAfUSpjp6SwEqKKxIRLjS"
        "uw7lc7m6iFoxkRIBGAWUEUS5EghzoUISO2hnSCUKEu4pKjiEfQRxxMmUQhHuIBfwUQv4OKXSeEwV"
        "sdeM8KYKkQjsScWEDEokVUx5E1VGkNtRRG7oohwlGjZQGamhskub5WoVhgmx6maYA+ElU8niFsu2"
        "Rew7aAfBPmpT6Jap4cQQ6BaEOoZw2/KymEwjx0a6IMdxqk7Jxwo7PvGETyplhhXlQ+vKVdSkkyST"
        "xgtxjD1FYhSIGBHshZZN1kGBHA7hh2ULSHaxNwHijLI27sguF2w1MYPAlIxgqZBqC/ML2tVAVA8n"
        "kqCMD/Iwh20gMxhkMsMGkIGDRn0fyU7kCiZLUMsTCVdoGNEAdUSCokQqwHBEopbqZLsNsURcIJcq"
        "6ei0GMKupU7P2kwUotCBNkNl58N2pK6uZJLEmEFPBeODGWgMhXW6MxsYuQllvoR8EKrN7WQ1WAZM"
        "DwplpBpdljV72whiETXshbTymTINhV1GoOyOcdM0IG2QGlzArTItDE1Baxi4Mgw2waCuybQHtwyL"
        "TjgzLra+yZgiao4ErKn36rSPTOGoBRhdL2DX1XPwnxYDDO9Cp8OLBsesESZBEGHueAxLGQsROQoW"
        "PyEdQ106wBU8qdNl19FWI0uf12mPhxnT6eA0xxGZQealZIJbPqEwAk2D9xLz8OQM0BG8YQBS35L2"
        "WlPAHlb/Dw3YRoRhWzF4IfZ12nuhDUDTSlpg2NX1nE5PPUKiwaS9DdsDssJVabFhrAS/q2P7lN4D"
        "MnhYQv9KuHJO1/vhU1PkLMfg46DT/sw8lLcSBTIejgjXQnRgMYaZWyjoNAdQkBljvRSOC0fpdIWx"
        "7wSF3YFjM1tk4NGl4FEAF3VYg8VVj7ib3YnfJM4kZokRsH8bWNVMalY0/9+m9yypnDE0lev53JJ4"
        "nuXyeR2ug3gPEHeXXLkM9yzPUgoDpQVzsxxu+jhb4KzEBoqr7GW4Pi1uNd8X0/mRHHn7DP3XNa9V"
        "bvt1/MXVN/+w/ZmTb/j64sePm/rsggePvvajcw8Wd783cvc/3ptDd/5x1Strb/358udPu+m7sadO"
        "nPly86PHTn56/gMl8eE5Bwrhu2fe9Td+4/Q7fr/y5TX7frrsuVNu/HbrkydMf7Hp4WPUJxvv74s+"
        "WH9vPnhneP+hxuvV23/b9VJ574+XPrty9ptLnji+83n9oYH44/Pu6514/+x7Fvy3nPk/r351MP3l"
        "ihfQ3Pfbnj7p+q8uemyFfQtggz7zkkE6ELJvE2O0Jak0joHZlE6cfwHfuW0P"
    )},
    {"name": "my_unzip_file", "recorded": (
        "eJx9UU2LFDEQnXG2h3WW8exBljgKOy2zDYIgzGE9DHgRRkFvIk11d7o7azpZkuod12XAPcgq5Gb8"
        "vWslg+AXpg+d1KtX9erVp73vj0aDeLZ+7m5b0SjA3nDvHs6t7k3Jl+wVYLtgCKbhuHul7PiErbWi"
        "tEkl6lqUvcQL/+IWVUBA3nGF3j190xvFgNVCcoYtIPsozvL42hiNnBVQvmdCoSaUM21EIxTIzLuk"
        "paj1bkW/rDa6y4sL5HZeAcLb5ZN3CzYrRDNLmbCRKrlqsGW6ji80nB9ZZtEI1VC19WspSh4hwy1S"
        "R4YbvWSkn52BQVZrE0m5rvMda8FAVTEhYLF5jjrfaFNRwWezWXaqhZpXvNQVnwfuggUwTTOuYmwm"
        "AYU6frwTuQnT05wbI5Bn/tq7ff4BujPJrV8dkPuJkiCL0ch/ps/tlSCld0eXCjq+JR2/udhqWVl2"
        "Sfvog9F2S9W0isZa/8UlhkNF5t2ve1Wi0GRp3vZ13YHKaJoO0GaGhJvKu/HzGPDfaPkjCYVfDbw7"
        "/A8x5LhxHucgVnvXJXnoR/d0/RX9FS2vBEtC5j/nKiSMT2iq1RjCIf6ADGinqxEUhW8fXPtfMpPD"
        "kJnsEgPm0n+oKSVYa7TustO+anh2DrKnlu7g5Tk3QRutkBT96exVqP1X14GUw2FAhnIXv0PxfSVv"
        "lJzIaXIvkqaTmwii77MfYHkogQ=="
    )},
    {"name": "my_cut", "recorded": (
        "eJxNUE2LFDEQne2dAfUg6GVBUOrYA2N7Fz8uIkgExT3sYRkkdFdPwmaSJkm7zmFhLztectvyJ/m/"
        "trozDt0NSdXLq1ev6nb+96aYjd8Nlelx0BsrY++R0pvylzQ9hrfw/asO8fJ8vYTXHyD2ncHL/9Dq"
        "+Lim9KTRbavr3sQdiRMWizLiFm2k9OUTSgNRIWRR0DY6iNcOlLRNWIHRVwi19A33M9jGFXi9UXzl"
        "hEkQHDhbUVooLg6UPp/3XecCsqyMB93KY4igA0jjUTY7aLhvrOBCoUdoHHc+EFvtmblxHym9+2YR"
        "ts5nA2wNWu9shK28Yv5g+mgUwrXsBkh78M6wDiUx8Qvvoe5jOTGzXA10Cx55rTazqtrZUE6NLPOg"
        "Ff2h9Ah/yy0vmUd81u184P3yDqufneGIx8/3Pa2pFCeiEKdiLhZ4Rz/ojv+0qGXg2lI9XVMG1Zk6"
        "21OasfgAlqn4d0/jcagaUPVSDskYvhrDPakXXPF8rOFOp4cuOS/EHCesEZuJYk/5nChn4Kg+SXNt"
        "pL56ALhD77o="
    )},
    {"name": "my_merge", "recorded": (
        "eJxVUk1vEzEQTdIWaA6g3jjOpepGBItyQOonB4REFVqgBS5VFXk3s7HVXTvYXpVUQuJS5eJbza/j"
        "l3BjvJuEsNJ++M28mTdv9uf6rz9rrfr6ERK/aeVYcVcZDP40STHXBvfhDS8KnhZ4eXnRh4urPqRa"
        "F/QqMHf78PG9tO4ywkaOxQrQg+fHy0Pw3ZHMc5lVhZuGQYdaOe6wROWC//1BIVhtHI6goHzIjS7B"
        "3ehV0LJut1GUcJLQA2nBmQpB5sChrIiW6RKhyYGUwWeBkAnMrqGyaKFwfbgRMhORyeEQ0oPu+H/s"
        "mDDgagRWxMZmJVigSniPWPEj7TH4youKqjrBHTiJUPIp0ExElopqTLvajNCw4DeEVM4GfxT15NKQ"
        "UJ0TD8GgJTvqQVZDmtyYZ0QPmuGDf3vShGqHiIPlxE37dRpX9gbNopCmh2HwxS7M6NczKe3gkOqc"
        "UZ16VazpGF2zTfd9KNGMMVnQ4obne2Uk1vVYppVNVtg9FmbBP8LvvJwUSFNuDvUEDXfaBN8pXLgP"
        "fmsyNZZE067ZcBLlkynN+z5chWTQHqzjXTgPYiueOoO1+jQLd5SXc7Io+CfDvFKZk1oN93aHL1+F"
        "T73z4B+kXCkc0Ufzo0SzkU++xYi0mLkobiPjtP6QiMexft1ne0a3b1G0AZNBa9DCZeiZ2Kkj202s"
        "O+jOBYkXdeRpg7ej1IV0wv3uQiMvhqLK85IrlhXcWqN1yZzh2bVl11KNLIt6pRoH/3D+q5EVsarv"
        "cB74wgzfTpvDrPFGvBYHy3Zir8Z8OyNWmoZ/Food3yYvOre3AVfZO+KdOBUn4mxZw4WK/QVV6ndR"
    )},
    {"name": "my_sort", "recorded": (
        "eJxVU01vEzEQTdIWaJAQPSBVgsOc0EYKK3FtaVHpCaWFliKEVEWRdzMbW/XawZ5tyQGJS+HiW83/"
        "ZZyN+hEpWu/4vTfznr2/1//trXeWv18xC5tezYygxmEM+1mBlXW4A4dCa1FoPD8/G8LZeAiFtZof"
        "l0I36Hfg5Eh5Oj8bD+DN/u1LDP2pqipVNpoWcdRjbRKENRqK3191O52vElcKoAxYN0XHyguo0c0Q"
        "vHWUQ8KUEssLKG1jyMPCNg5KnseDraAdcAhkgVBrUASVszVYkuj6ScLn/X6LygSrD0B5INcgqAoE"
        "1I0nVq5xpQTF/ZaN59E0DeFKqlImpoB3UOz2Zw9r+1wDYabgJXdMLm43NZpMDJiVFsUgh2+tYZKC"
        "gBRCLRbAuTCZMxBm0V/mkMewIRX7jeHlYcPdkhVAwaJS6GrYZsSo0wPQHHfKwppVnK0rT3bObRAc"
        "lo3zyhpOye5A2RBc2UZPweAlOh7gAlNuvuZQl50PNFbc0qmZJNhLhKw9psFuSq2tszes57QYQkIv"
        "U+VewvirpPE3hif4U9RzjWxhc2Ln6ARZF0NPU7yJYWu+4Jk88WXIJ/NkgR23z5s4jtlobdQd9fA6"
        "fol/4jXvVYKvUQxvq8aUxGaEnsimqmph8lIL7521dU5OlBc+v1Bm6vMUmTKzGJ4uI520Ctz7USGM"
        "wSkvEiQtNiSK+Y+0ozyWlMZ/VCNJO41yOzxfhj1J4DuRjVLw7YiZfCa3xrGdU74OHea2pWzUH/VX"
        "Bh6+y4wxL9oamxyt3VVXzA5jOw+4nVS7w22Hx6u7xrMsEaEnRAzdkv9FvE+Vh/KDPLijvl/ByfJh"
        "FPyZ99KxrBlLUR7JY5mF7scY1r1Q04c6mTxhwJH8xKBj+Vme3mpSbPL/Q5WOsA=="
    )},
    {"name": "my_rotations", "recorded": (
        "eJx1kc9r2zAUx9uwQpvDqAe9jB7eabglM+waaKDHsh5K11swQ0nkSsSWgp+8xodBL6EX3fr2v+3P"
        "2ZNlQ7MxG/14X+n70XvS87tfv0cH3feTUn+C+tEI19SS/KcU22phS5zC3a1GN/+WX8DnWR8MUk5+"
        "vNJFoZdN6Vr6OmKGE05W0jjy1YOS4OTWASpdOLmCRQvWyEkY3ZOdgDArQMsa1LbhubOgHcqyyMbj"
        "BxttoDHolf3BMAYWukYmdtmFhaBJs8rIHyltHJK/5nNrCSI0hEqYlvGclrYGg9JXFo8P9lJgPKbP"
        "l1k314ClXkqwBYhYddjRT6N1U/I0nV9uGXXZIl/QpnEYKgsJhdxiXjf39gnWwT44+gzm62nO1iGa"
        "rvP8YgKFrXl3UdsKvgwFltI8OpXRC/ljuRXVppRcaLJpa2Qi33b2vWPzJcTxlXJ+0UNB/nDBbUly"
        "R/e0498fLQWyO1Xvc4qi+ugPGK3OgpTGLlEf1GlnijFHKnkTn4YdXRzF8xcajMPCjv7iJXu8ZC9O"
        "/sPzI1tT1/3LnKmrN4QrNdv3O2qyP5EqDLE="
    )},
    {"name": "my_find_position", "recorded": (
        "eJxlUT1v2zAQtfsBNBmKyL/gChSFDCiCvbZIliBDoQ5p2q0wCto5WQQk0iWpOB4KdEmyaMvlx2br"
        "kbQapxHAj/d49+7e6c+r+4cXg/D9prTbs3KphGsNUjdN7aaZ69p+hLMv0rof32YZGL3+h3t2NobD"
        "Y5DKUbd/IctSLtrabagYspwTDhv0T+vvFYJqmzka0CU4RqU01nlJRsIB/mpFbcOLwyuXwUK3yuEF"
        "lEY3MP0EE5Ah0SBIC0orzOH0Es3Ga+wzJSzUWi392avk1L2uuDdL3cnREUs2K2GQ39c62rAZzFsH"
        "IiJQyIJ9KwJqz2nDN9euamS198gm0LCv1A8jg+l4aysW9SSHFYqLp+nWcMkS8RpGyMOCPM+9HT7G"
        "GUzGsJSXaB/HkvmqWFuESU631L3BK9FwB+wjWW2M5b54rPnPle+QPcbzjmb8F4cL6oaC15zwms6p"
        "ests3JJqVB3skIyqZAcf+IiAw3ZD16y9EJbrBoUQ+eGGikE34LY8VSWizw9rFKCI6cWgSm+pr508"
        "b2eX6tG2dDHczR39nzvqcz/jk1qnT+3GmK+PUVH1XfHSn47a/C9pThem"
    )},
    {"name": "my_bwt_encode", "recorded": (
        "eJxtU0Fr2zAUjrMW1hy2ZrDreIOMJcxR2mtou2xQGHiH0mZ0EEJQHDkysS0jyaQ5DHZpd9Gt2mV/"
        "YH9zz3KapGUWtsX3vve97z3ZP/d+/3lWc9cP2zYHKp5nVBeSWfOhrVbpVCSqDxdfY6VHV+MOdM9A"
        "F3nCRnGm/Q0+tqYxi6MoDotEr2xQRyFNNUtZpq35+7mQUixV95ozljDZByWkBs0ZSIG0WGQK4gxm"
        "cVjuqVyBkDMmCVwytJI5pmY3+r2CXKi4JAFNRTYvI6nfiKRI4dgHms0cN6FKQ2UeRASMhhwrLQkM"
        "McjSXK+cHHC6I3hErNnn2JaypndR6K03v/JbqkdxNptsUrSYM6wnMfPqBPJCK9BLUU3lvx2VSugu"
        "nc4oUB+mfaBwAlOIlfPtOBAJ6Qqi6vl1rJ11BacOaxNC/K2zhxPqdHzQdFHOcznqHo+dxqZt+8ua"
        "5+yGpnhu2FwzX0mFDvFsyCRPcIeNV+97O8aPwBta453j/d3yQ95kt/bS3uIy+xHF87XmKCqyqrFk"
        "wosoSmlGQhy6kkKkREsaLhRZ4KgUcRlY9CWimUJb6aQSuUe5kCo01OYvxraqEdT4mztraui4BNHK"
        "1PKW8UK7NhF4DufveIu3HHZn+dsNmyKb99aRLbvl0N4u/3WwV8UOcb3izXWbj9S+4AjwP/ASywfG"
        "E089fOJn/CMf8MHTzKARHDxw64+RXf26kNY9nugO+bcdrrYF+QeL6lqG"
    )},
    {"name": "my_first_column", "recorded": (
        "eJxlUc1r1EAUb9Yu2D3IdsGLCH3HFGLAgx6KeuspCqXtoVBCmc1OOoOTTJwP1xwEL209zM3n3+C/"
        "2ZdJKpQmMDPv934fL5lfu3//zXbi8xPTsGfldcucNxxDmipm3RGcfJbWXZ6Vh/Dm01Q43yl+eZaB"
        "bF1ZYlhsZF3LyivXYzEjF8ccb3jrMPw+FxwGI6i08k0LVhvHNxlwVgmwfbPWCrbSCXBENHpLO3Mg"
        "ic8aDrXRTUZS35IoVvA2XyyOv3mmJrWFxpM9ZfY0T7TRZsMN6HoopBlcbY5hLmhciyE/YQQ+yZfO"
        "xvw1r7Xh0GsfZyXhxy/cXPNYQUMpdss64HGE70x5bjNYewetBrfV0JG7BUYWkUL60w+g2wlXWn+l"
        "rotzjvHZcG4fMBrhaIxKH9oEHU7yadIc7zA85z9YQxdBn7Tf9cbSzdAvz686RSf63HH/gyVdbHKO"
        "YhmSCwzJMYoVv8FTvKE3zCtmySEVL0ocQfEq7JD9AJBujeIgJBVOioiKgyK5JbyY0QrFs9uxK16T"
        "6uXIWBW71FsVc1qXkb2M7P3H7Jgx0wbj8ijjXVS9H1T/+Q59fg9Ff/4U"
    )},
    {"name": "my_bwt_decode", "recorded": (
        "eJyNU01v1DAQ3YVWgq2E2h449DTiQLNqGrW0XCoVCRXKYTmgfkiVVquVkzi1tYkd2U63OSDBofSS"
        "G+Y3cOBPMk6yHy0XYmVXHj/Pe/Nm8m3l1++VTv18tV71XPNrQUyhqK12PCoiGdP4CEyRp3TIhfHh"
        "y2euzfB8NOrD7rv5zla9mCcJj4rUlHbwFBMZYmhGhbFXf7qdzqWIJYRTM25yHkGiZAaGUcil5oZL"
        "AUTEdSAl2kAk0yITPiiKYkQdN/TWBL1ewpU24+bcc9g+XPMbqoFATrgCT5dZKFMfBOJByWkfEqmA"
        "koi5XQDnhigDxNRJMQJTJjUFUWQhVT2uH6jyUUkhDI0bwfsBXOBpQwHcCSM1ybZu2NvrtcgZTCZL"
        "+j9JMLKhQDxem8msVbq4ppFEK2ZlOFu0BCmccpmjWiqglAUwckOBaMiIKFu07hH92EPEabTtFLN7"
        "ez7kKXbMG476/Qfm0iw3ZSPRVqsMW61tdXwq0xSV1YBbkuEQQFhiQoEz4STccHRp5qOGQx/e+PDW"
        "hwMfnbLV2QcJQqIPD3QThVlINJm1QLt+4IypErZJSMLtAE6c581hUxdarQ0lMSa9fA+MpjlVMCXp"
        "xENiV0hGuODiug+GTHAWlmdg7Mw9bt0Yus0u7I8aYxWNCqWpDuy9rZ61NWo7WKk28lJptAonOBjX"
        "pqEvzf9PO8JPpXth2XrVvbJV96Nlm/TOntkf9g5XtRoRzGm9wRP2ooYSy7bmgDrGttpI1XHUO0kh"
        "IjdvJB2zIkmwp4FrRijlJAgL5ewdo4M0pcpWaxeKCI3zktEY1Qy6Lc2eZV5L831O5LUx9urestdz"
        "SSHqjhayFvgDlHa4uPGyia6zTbbhfpdzrc1Lebyqbs+yk8frH64tjP7HO+c0tgj+AlHBrkg="
    )},
    {"name": "my_next_encoder", "recorded": (
        "eJyVU01v1DAQTdutoCs+hEBCgoslDt0Vu1GB20JBiF5QBIdSJKSq2jrJZG2tY0e2021VVYJDyyU3"
        "zE/gfzJ2kqoHLuzBGz/PvJn3xv4++P1nEIXfhRs1W4YvJLW1Bte8G2Uqh7kqZuQDFYKmAg4PvxxN"
        "CJcW11KdQD7zmzGZvv1HiGuGOS8KntXCnrlkHckttVCCtO7bp7UoOmBArM8hqgh0U6umhVbSEm4I"
        "JUUtM8uVJIiVuDdnZaoEsYpwa4hvbkJWjGfMh3uoEjSDmOwDCpCEDiWsrklmxF6Xo4UFHfYd5Yop"
        "A4HRUx0HaceEUUMWSoKv6INDazE5YNQOu0SpViHMH4f0nQl+ezKLUcRYpXKSQqE0MlsMPUGxyFgi"
        "MCFU5iFT4aINWQJUfs+1iYcfLSlrY0mGvpJuEJgqznDJsBelCVCULpRaTusqds0mQ9eNa/b2oOBY"
        "44aBXBqe+55QHZZvK+vWJmxrxbHnuq3F5QIhpNt7b5Y3CmddlqQlhKapNCvQ3g6QGFdWVHeqPV17"
        "PZDmqxI52e2JRq1v49d99R3Ckd2H7LYpk7B7Tl70B2+ucVQs0FkEY/fTNbfhlJaVAJT8sldKxZzV"
        "RVFSGWeCGqOVKmOrabY0ccUrQHkQZ9T4pM0DfxncLzf+4fzdH1g4ta65u03TLIftmMscTl1zyzs8"
        "ryssmNZcWPQSwQXgXbYas5vNEI//bcKV23d1mqxfuUvEKq1SPNsKDSolfC46ZTkVPvfV/zWuchyP"
        "a+7Mu57mODCkucSSI/aMPb5EIZ+tS5uBHyXSH577eV2Mzqle1P7lmYtxP4Nwh7p7zCXpZOOz3WwN"
        "GrGnR26UrCXrSZRsJANoIrSd3U+iK+cPonDkD9g04Bst3qJRj99r7WUPmieClmnev+MZDjTve3Hs"
        "IXvUbCCCctC945aKJmmSJXkCgcq6Ov4LP/+z5w=="
    )},
    {"name": "my_mtf_encode", "recorded": (
        "eJytU8Fq20AQtZ0UUlMKwYVe51JqgypCoD0YkhwK7UE5lDSQQghhJY28S6Rds7tq4kOhl6QX3bL9"
        "gf5Z/6SzK1l27/GCrJ2Z9+bN29XP3d9/dwfh98NNm+dGLCSztUbXHE8zleO1KubwkZUlS0u8vPx6"
        "FYGQlp5mVaWqNHP4ciqMpcQM3h13G1/hmnEuikJkdWlXLhkRt2UWK5TWffszHAzOcFmyDAFZxjs2"
        "UAVYjmDxzkK6AmENtEVCAgPrNUSQqVpazKHQqoKDeDzudIIwLdqXAbNhQ021nRMThW/QEEvbKgIm"
        "c9BIs0qzaRTDZ0U4reoF76WMqbvSOeoYLrSwCLm6lS174HrbgSMfk1Cp74TjJKCbyqpQTHql7Uf0"
        "Ir2u8QL7KQ9aVRtm0/FYpXJIsVAa/SjBsoWCeuldUpJknyp1E4DSe9c1pryQY8vJGIm3bU/y67w3"
        "qWIr4IzkVp6Zekk4fP+hVWNi1zzjdJTGNZ88pBDabKgNmbk2nnkHyX7yhwuS1pLnCtsD0Ug4Apy4"
        "5ug87LNaG6EkLJnxPMqfrldY1DKzlIhIWY5+OD/ONUrfSZMgvBCWh75wtG4/7byKg8DZHCpbdJDp"
        "Nnx9n6MAnPVXOPb6ZnGmpAkls9j9cs0e3rFqWSJNv5fWorRC0usO3QP36Jr95YomMJZuc3y9LOmN"
        "zGr/H90VfUlD5pohOv4qrAneuzP34O6pKmM0MlVss5LLhOP79NUMDx1ri/02GYVNMyBJ/LWPTBOW"
        "YDIIaxho+RvKvWh2WGo6kinlRl32YSsy2tRHbZSquui6btQjQ93LEOWTZpiStszxCT/mJ0/1/K8z"
        "S9IkC/2fbPVzWFfH/wAJAbAj"
    )},
    {"name": "my_next_decoder", "recorded": (
        "eJx1Uk1r3DAQ3a/QJJT22Ovc6gXF7EdOobSEQC9u9tAWeljCRvbKa7GyZCQ52yUs5JL0olvV/9ux"
        "vFtoaQwziPHjzXsz8zD4tel3wrfzkTsxfCWprTXz7jIy2zJVYqHyC7iiQtBUsPmcS3tD4AtGqe7Y"
        "8gKwMISz9/+BeHe65HnOs1rYrU96SG+pZSWT1ruHrwUDQ0sWeCBXGixWuLxj2jCwDRWBTcGzAlaK"
        "Gci1KoFCppb4VwG3BlqBMVyuKJcEMlQQSJRYngYCUFJsMWVtA0aRTCi1Pqur2LujApUa7z59PPyT"
        "bBMaEKBmDVtVoxSRowpqkRhT2/GtaWVsqIGUITMLbRsjSDtrnB2YYAQFXR5UtaXbMLnbGGZ7kIFx"
        "Y2lfhw3TjXIGghmDhB++Kb0GVdu/aXKujSVNTbbW/+wrOCaYg+jY//DumH2nZYWE+ExrLiyX+Owb"
        "q/1PXM2Tf8R5VFqluPmTvJaZVUog4kVFteVUIMpNQ50rScWiqPO8pDLOBDVGK1XGVtNsbeKKV0xw"
        "yWLUyOXKu5eLZuKLulqgRqR59J99VLyJkk7STXpJPxlck67F8s7PrE/doPHi3bv5vcTr2EX3VK/q"
        "5mbMbhg1xodhl2EEXEI0IjAmMCEwJXCOeTQa4uUdZdSg2ah4fYN33Z141x1hjDGmGOfoHZGeuQ5O"
        "p3iVdJ58AB5Ak3+BRRRw3T1uvCd8Dtfb455t3OCsr+Pfxr1AMA=="
    )},
    {"name": "my_mtf_decode", "recorded": (
        "eJytUsFu1DAQ3W2LVFYIqQfOjMQlC1sLVYLDIvXCoULpAWgRSNVq5SST2jSxV7bTdg9IXAqX3GrE"
        "mT9l7KS7y4FbYyWZGT+/eTOe7zu//uwM4vPNJ+1DK88Vd41B3x4mdllnuprrcgpveVXxrMKzM6nc"
        "bAIn9Oa6QDuF98fSuhgew/5h757MfDsqZFnKvKnc0qdbxO24wxqV819+DweDT6rQUOtL3Hd6vzRa"
        "uSkYXFQ8R0Cei8gP2RKcQOikAHfk0adDSQUcXJDFRqOVWJA2Hokb3Qk677ghfkkev0BL5yJFKKJR"
        "DgsgATW8nABXBamgDii7kXgUsxKJKmLYIIMjTZbRzbmIwNiNIEmbAg2Dz0Y6hEJfqf8WMAk7KvZg"
        "FJTpiIytAKpjVcQEvjbWAe8UoQqpDBSyYHCs9UWMKrx2XceaRVDhBLVB4dWqP6erltR8CYJfkqEN"
        "BjkKDl697iRZ5tsHgi7T+vbpO0e4vg2CLzCIql057xQQ8sMqfV8e5c6w7GgxFsbgtLfiveiquLvS"
        "wDEBpd0GAXEehQwFht0kFNXbZj2N/eSxUhrrxneeQXJYrpVNGGNj5n/6dheveb2okIrZzRpZOanI"
        "3M6F8be+3VssjaVhpYlk80VFFtXe/W/9zCcpTzEdxDXEG//R//A3hMi5JcLkH0brAqPYm9Gg8w4a"
        "nHZ44KPbDkiOeBxiSZqlOa4xSTvMCJj7GBPPCPeo3eaZ7QmTdLgh4C5CsTX+Sc/DiQe9eBPXdL3f"
        "5+Uhc7p1n2tTlZiK5+LF/X5XNTjfsL9pmJq8"
    )},
    _exercise_my_first_forest,
    {"name": "my_join_first_two", "recorded": (
        "eJyNUs1rE0EUb9pEtAfxA8GDh4cgpFIXb0IFC95sWiltbyWUye7bzNjdmTDzliSHgh5qL3PrePIf"
        "9M/wzazRNBVxc9jwe+/3NbOfu992u2vpuQh9f8+psRbUWAz+fb80Fh3twOG+cnRKzaTCU6VpG04s"
        "4unxcDjcglfv/jEOfrNQZanypqJ5GKyzPgnCGjUF//0IJ5XIEUgilMo6ApoaICY7MCUIcMYSFtDG"
        "gNGcoY+mwDgcGZLbMJUqlzBFNZYuyigLrqkzOJG4yRx2hbqJVFxokTFpvBCVwoEgqFAs22fB9yRX"
        "ccF/aBezFHD7Fy37A4HQxQ00yQrb1iLJcjARlqLmi2iscZpMwGFVmJqzVUaPHSgNpTWaeG+vRjtG"
        "yIWGSUOgKA4VOUjntQNGpzOISIxc8fG71MToap58o8lEKJuFq+Dv4kzUfDnc5uFkbh2v8wVkZ5NI"
        "5Kbt+zoMQ3/Q8VA2OidltKjOZFOWtdAZ4YxGxpxnMXjw3X0UJRO2voSL4O+4eT0yVfCdWXCjr3zN"
        "8lGayCe+g7chShBehqNwyT/fKwVfVPCv/2KcV8I5a0zNziI/d9m50oXLEoPrbH4ySp+1/GtWyoXj"
        "ln15P1VZ8izaGMvQaDlGZHDIB74bP7BFtb7vVlhSkC99z/I3xv+yhkkikvwan6183nqty2csvyHf"
        "tDy5Ix/Lt/Jps3CQu1dhNdXBj42VszlY66winRbp/kYGnZXY0fxwxXyPzQ+alnh8K8L/7S/UEzLo"
        "LW0f8nZxoxqFJvsJT1ydLA=="
    )},
    {"name": "my_build_tree", "recorded": (
        "eJyN1s9vHDUUwPGGJigEqWqQOAIDCJFIZeX39ufkwC+pEj+qFgqCA6pWk8QbT7uZWc14SXOoRA8V"
        "lzmB+WO5YX+nTdQqlchImxn72f74efR2/9j859+da/w9CXvdW215UhV+3djQvb/Xnp8e1sv2IPvh"
        "Ttn63356sJ999nn2c2NtvA/dznG5WJRH66U/D9+/Ecf6wttTW/nQ/fXNerE4LapP28zH8IPsYV1W"
        "mXc2W9SNbX22rny5zOrK0p+Vbba0Cz/IvqrO+5Z6QXhbnNrsqI4jVkXb2naws3O/KFub/VIs1/Z2"
        "09RNmpJYe7rycbR97G9lZ648cpkr2qyqmXAQui1XVr4N3ce/NqW3WZE5u1zZNLbwmS8e2Ta29b4Y"
        "/d23Pmt9vYqN/qI9sRJ6VZTNrayojrPGxmxVLQDgZ6V39dpnpW+zM1ueuDSZ3Iv9zVmClz47qeNS"
        "dUUomZkvyqb1c39W7/Xr7A/Cn6Hbto+L09XSRvPu6rxp4yHE7A7mq2W8i/vp//8dHsST24gNG/HU"
        "Nh4Hd9Pt2mfhfngWr25rUcQTCt3N+WJdHfmyruZiRvOhhB/378fuoyKmNey5Gw9CP6bbPlyXS19W"
        "cdmdyzTHdbovi+z5wfZ7raw9Jj9LW6TkxMz070yfm5STslqlZLT96bBE93Z/UnTFfbr3ngX3ofso"
        "9blP4vMNNmSCu/V8G132wl4s564XDNJBH9b1o0GihG7zji0WEbn/NDwJ3Zu9I07RHnbXwsWkhzFD"
        "x+EiP850m3frY/ti3F63md7D4JRHN3a7cfxWk44xuC/6GPf1ZXfeHrrbl48H7eE6Xm5ysWARXN5t"
        "HAV38GLJy1mumO/uy/Plab7YcEXkvdev/O5V8Tfb10z0zssT7b6yBXf3+ZXH695V23gF/9os/e9N"
        "9Kt3+1cc+tEyloGmrk8HD9fHJ3bwe3o/44u6dadoTtIx9mm/bowJ3XUxEj/VaPw0o3FqGU1Sy2ia"
        "WnJi8hRjhqN0P0wxOkwxZpqnllmKMTpM95piVFOMmcxSyyTFGEnzi6QYlRRjxml+GacYg0EwqBki"
        "mSCZIiEGg+Q4MQgGHeLEIDOcGASDKk4MMsWJQTCo4MQgY5wYBIManBgEg46IwSA5TgyCQYc4McgM"
        "JwbBoIoTg0xxYhAMKjgxyAQnBsGgBicGwaBjYjBIjhODYNAhTgwyw4lBMKjixCBTnBgEgwpODDLB"
        "iUEwqMGJQTDomBgMkuPEIBh0hBODzHBiEAyqODHIFCcGwaCCE4NMcGIQDGpwYhAMOiYGg+Q4MQgG"
        "HeHEIDOcGASDDnFikClODIJBBScGmeDEIBjU4MQgGHRMDAbJcWIQDDrCiUFmODEIBh3ixCBTnBgE"
        "gypODDLBiUEwqMGJQTDomBgMkuPEIBh0hBODzHBiEAw6xIlBpjgxCAZVnBhkghODYFDBiUEw6JgY"
        "DJLjxCAYdIQTg8xwYhAMOsSJQaY4MQgGVZwYZIITg2BQwYlBMOiYGAxKDTQYBINSAw0GmeHEIBiU"
        "GmgwyBQnBsGg1ECDQSY4MQgGpQYaDIJB+xqIQamBBoNgUGqgwSDUYYNBMCg10GAQ6rDBIBiUGmgw"
        "CHXYYBAMSg00GCQaLn4JPQ3ug2779nJZruIvqfRVEb9kfFgP/gNBU6fL"
    )},
    {"name": "my_huffman_encode", "recorded": (
        "eJx91l1rG0cUgOGksUvqQohL7zsNhUqtKuYcfTsQyEXaQkwpTUovgglraeTdeLVrdldxTBtoLvIF"
        "e5ft7+pf6sy7spuQtFojrWfOnHnm7DDSn1t/ffvpJV5Pm079SZkcZVG1LlxTa6c8Wx3mablnft5P"
        "yurBvYOu+e6WqdYnqXtwv3DOt/Q2fYd5nh4cNPXOIlkuk/k6rc6au1d8viqq3MplVVP/fT92pvLD"
        "TL40kanck8pUcVSZpDRZXhm3OqnOeibKFr7ZmXm+cGUITarSbCTGhc48fPR3dm632c5zRCbNM2dS"
        "Fy1NHIWc5jQ6M4v8NOubH5LH7q1MFzOY76O0dHvmNKliP3WLoKe3cyO6geZGFPm703ydLvwU+bGJ"
        "0uTY9Zt6O06yqmzqH38rksp5QOzSE1e0oiM/Y0AtknlllkW+Mi6ax+fztyWAn+MKU/qU+/uuArdJ"
        "NY+K4oyGsJYyN8uo2Nt0dlK3rHqm843v6rUL6XbbAvrAPPPpfr1t9kM9Wszv7eR75MoL02FMr/v0"
        "psf8FKrRxh3mvhhl4uv/NfzSPMqTzC3aKv3Rb1429VX3JFr5jeCXv3tyVpR+E/in3H94kvo7X5r2"
        "801z4HfV5aipLx828a573vzSPPdXvb2M/B5partcZ/MqybMofRivl8tVlPXnaVSWRZ6v+lURzY/L"
        "/nGSLco+I/x011zmi5VkRw/bHG98tnlUekknvnbQxNejdpbafCB32HV+rx73Q+2beitUx2foPmue"
        "NvXHbX18ivIwpHpNphdN/VnYWEERntsm6GUTQvzisibubRYWf0mi+Ku412bovH7t2hxx1w/4PP6i"
        "3gqFPp+yU2+Fh/jWQD91vV0kR/Hbjbvl4XqT79WrTcL60jkhvh6u9wjXLwjvGP4d4a/deLe+PPdP"
        "Z9Gcj5+2sPjmu5lufahj97867tFx8e/94F9frMG/XoUr/J0vJ76zsd29dPejF037/t6a0g+Vte7+"
        "7yZ6tF4cuf7jKF2Hzbq9HxVHof7t07tirW3qK2LFv6tV/26Ho9AyHIeW4SS0zIiZhRg7GIb7QYjR"
        "QYixk1lomYYYq4NwryFGNcTY8TS0jEOMlZBfJMSohBg7CvllFGIsBsGgdoBkjGSChBgMMsOJQTDo"
        "ACcGmeLEIBhUcWKQCU4MgkEFJwYZ4cQgGNTixCAYdEgMBpnhxCAYdIATg0xxYhAMqjgxyAQnBsGg"
        "ghODjHFiEAxqcWIQDDoiBoPMcGIQDDrAiUGmODEIBlWcGGSCE4NgUMGJQcY4MQgGtTgxCAYdEYNB"
        "ZjgxCAYd4sQgU5wYBIMqTgwywYlBMKjgxCBjnBgEg1qcGASDjojBIDOcGASDDnFikClODIJBBzgx"
        "yAQnBsGgghODjHFiEAxqcWIQDDoiBoPMcGIQDDrEiUGmODEIBh3gxCATnBgEgypODDLGiUEwqMWJ"
        "QTDoiBgMMsOJQTDoECcGmeLEIBh0gBODTHBiEAyqODHIGCcGwaCCE4Ng0BExGGSGE4Ng0CFODDLF"
        "iUEw6AAnBpngxCAYVHFikDFODIJBBScGwaAjYjAoZ6DFIBiUM9BikClODIJBOQMtBpngxCAYlDPQ"
        "YpAxTgyCQTkDLQbBoO0ZiEE5Ay0GwaCcgRaDcA5bDIJBOQMtBuEcthgEg3IGWgzCOWwxCAblDLQY"
        "xBsufpw8879uDtdJWiWZ/8K4eidNkxP/+yZ8Z/gvqapZ9/8BK2K0fQ=="
    )},
    {"name": "my_huffman_decode", "recorded": (
        "eJyNVE1rE0EYtpjUj4NSEcEKYcSDKdQ9CF48CB4UiiVKU/BQQpnNzubdZrMTZ2aT5lCwYDXBOdnx"
        "4M2bIAiC4EUQ+sME35nNNh9dSrLJzswzzzzv5+Rt6fO/5Qvuc2Cq+oqMWglVqWBGP6yypMkDFjwm"
        "Ku3GbGdbMLZTb6yTV5uRVDs+53GjsUYePBkD9YbRV4MoDKNmGquBeXER9RRVrMMSZXRjGxhRbF8R"
        "2qJRsk5CwTuEEoWyhCYB8SMlPbKF9I7PBFFIj3mCL0ZDj9Q4kYOOz2OCmkkgCVVE9bnd7THpGV2G"
        "KFHS6PprESlUJMDirtNBZp/GbUkC3k+I4rhnNdedVcEw3EQSNJ4bsLC1bh1CZqhQfeOpssdyfzLV"
        "sQXBKPqTcHsgEx3wlPR5GgekxYngKUIhF4T1mECt+kbo9F3kEUZCNp07jDbBaljMGsrc8chLJIt+"
        "JJmzRNJERfHYnKVmHn4w+jLbpx2sFCbhXpgmTRXxhMa7kIZhhyaezT0Wre2NAaMvPcsqbI6NJued"
        "sJ4aXaohGblrh8Y2S8kaNnBdl6z7Oa6XM7eNXqJG+rosohYg7Zbbhdt6yUc49fVKdyAk9g02h7fb"
        "jXGGNczGY9Mw1dFwyI7MlnlvDs0RPrrcpBJjq8K1UzFYlT7cbZgRnTDtGlYdoG/YNLYjTD8Px+nE"
        "RBUIVEejEZvVqMKqfRwKj/DU/RytQMWh+oIVW8nSATdnRe9MRdx0Ebvjw1EeVW6lhoq1zMpz51uB"
        "YGVG0OqP5WaTlAlWJm6joF4rKGwzplIKzjveXhq0mNejcWrbprxJRcuWuMAJvdQ2zo3JVhEJFiGF"
        "i5DkIqTuIqRoEdJgEZJYhNQ3c/V/k9V/GmIOmgNVEZgWgfwsmHXFHC8oOtwqAvdy0HXpEPvU/vL3"
        "ZJyezc7nV2fXozPAecui6fRgv5P+t38Rh+MbcAJ/4Q/egt/wC37CD/gO3+ArfIFP8BHewQH0gMPJ"
        "6Q1RJvX+AxnIxRY="
    )},
    {"name": "my_number_to_bits", "recorded": (
        "eJw9UM1Kw0AQbmhrVTz4CHMRWkjTpMcKiuBFcqiIoCBCt8mmu7BNyu6EmoLgxXrZ4/qQvoXTpO3c"
        "vtnvb+er8/vnter5dH17ZuQiZ1hq7iz01zJFMQGZow95uZxzXYMBDG/AoHb2PJVZJpNSYeVij9TI"
        "kC95js6+3u0lpAD+wRJUFcxqxxnMJRofhFwIbhAyqQ0G8IDA1JpVhhZoAngWHGo+SAMRFBqWheaB"
        "s11BJYyz9zuGYuRAfjvSPvAKxgG8CIaHRVoAEnWXCnOekQuQwKy4UrfOXj/xpNSGQ5Hv84YUx/L0"
        "IB+NYOxDmaNUtc+xVEhlplMNiiM8VijIgKIkTigq7zfqwdt48g6CmWMFv/YONplUqjnxoH7bcF2Y"
        "wP04e0r3Wq4UNy7uxN2t+6Y/J8wQ7osL2wmjMHK2RczYi1tbZ73QiUtC7bhHqB1FUYN78QnhXkgT"
        "RQ0HXRn8A+W5rW4="
    )},
    {"name": "my_pack_bits", "recorded": (
        "eJw1ULFOwzAQTVErFSQkhPiAU6dEClGCoKo6VJQODAwsTCAGJ3Vig5NUtgN0QGKpung0/8W38ANw"
        "cdqzLPvuPT/fu6/+92/Pc/FpfXOoeFER3UhqzZmfcq2moLQM4HwG6VpTZc3Rkuc5zxqh1/buAF9o"
        "omlJK23N/dyRIK8lUJIxoLxgGlqZEDRDgEvlcmCIUKUjeKSyVggIAc3KkQRpOagTWTNgvNL46S0e"
        "/ihO4jaSUQgXAXAF46sQSLXsWvOf2nR8+RxASV6p6qqQy7qEqilTKhUqziSpCurHIQhaOYdBCJMA"
        "Cv6G5Pb/lSAZhXdGJe1cOE9oU+pW4OZh36MSHIklWUOKOKulnkIkXhql/UkIo3gUOF8K0G9dOW3Z"
        "DiSyW2uG9IOUK+EmuvcVJ3aDywwyohDwjYfZwrPsZIt7Y9lpezP9pGMuej8OMsN4F67o7YrJLlzx"
        "rxM5XhzMr91V2yb6B1VlrkY="
    )},
    {"name": "my_unpack_bits", "recorded": (
        "eJw9j0FLxDAQhVtxYV0QFvEqDPXSBQ3t1YMoRTx42qPHtJs2kW0iyWRxD4IX2UuO4/81rV0nkCHv"
        "fW+GfJ3+rNNkrE/Kw5lTneboraBwmW848juo9yjcCm7vwaGlsNiotlWN3+KeXtKYQI6iFxop5E+q"
        "kwi1QgetsSB4I8f4DcjoCIfQKuuQUZhJpdFRyJ6N0h2gtMZ3f7CDTu3irX1fC+sifP1qPEi+E8Ch"
        "9bpBZfS4wGgxYZG6yjL2FqfljLHRHYaB0jB8Y0UHCnPxwfv3rXBUnTw+0Hc8YdZwF4W8SoZXQvLi"
        "QPI8LIuyGKqcejEaVboYqPnRmcTlUSz/SSTPfgF91Xii"
    )},
    {"name": "my_write_tree", "recorded": (
        "eJxlUV1r1EAUXXUrdhFF/MSna592NYZk6WLpg7BgC7K1RfBNJEw2k87QZEYyN7X7IOhD6cu8ef0r"
        "/j2dSbLbdh1IYM65c+459/7o/75/q9ec7zS0m0YeK4Z1xck+G2LF+S58cv/PUuGXEbx+CwYrsoNM"
        "5rmc1wUuaHbTvUKGvOQKyf6ZgtIZB2kgDgAFVyDRQMFzvHKt5LHAEKYOZ7mvja6QZlGmutiFHUj9"
        "NdcVRIAaxpPtYBB3J2rw8WQSAFMZLOG4gfcO3yVH+8n++4M936QVhJItnH1fzRAMP+UVK7yBU25C"
        "shvCZTRkXx4pDnNmeKPE4NClaXugcJPo0APn2z36OJ686eQNZNpFR8glglSd+wCM9smgYAYBv2kw"
        "glV85bcRZpn7QLn+wmluTxXoKpOKVYvVfLaiLXgFqi5TXiWoE6893Am63qOQLsje4Wes/FpwFwLy"
        "Ws1RasWKRNR5XjIVIj/DVOuT0K+VbN8Ho180+kl+832/IRJ3bd9HW+L2dtuAZsykdqNZG4mHDSee"
        "fOjdMGmdntO5G58fmaHhipz1jGPsZrQ8ZHvO5SX/t+EH0WqjJF5crIlfK4jbguf2URw50GvG6+S9"
        "No54cK2PePq/Z/v48nG0JoNUh/8Agg0LZQ=="
    )},
    {"name": "my_read_tree", "recorded": (
        "eJx1Uk1v00AQTdUU0UhcUATigDQHJBIwlnODViBVgpOBUzhFVbWOx9lV195qd902h0pwAC7LieUH"
        "8EeB2XWaBBVW8tfMm/fezPhj/8e33V48V37k9o1YNMy2Gr3LRoWw5gCM1QndmLYHIBo7hmevwLZn"
        "EmdTjTij0HESEsfeDUpRVWLeSrv0+S6xWWaxxsZ693PKESwVgOXMQoEL0RgIbyQyi/REw5qS8ghn"
        "ks0RVBU/KqFNxAGrLGoQNoU1mzBwwZXEZBBqFeF1pISaLaFSUqqLFI7ALOtCyRgkLUKSssFz1EyC"
        "RHaOJvVuj1MbxrvX07WFaDaYkFhRhSgRNNJ8yHtURo0xrcWCr/Kxl0D35ihQUw/sFA286GyJBpiU"
        "h6A0TDKaW9fi83VrBjJgREogUE209SFoJ1CLspQIL8kAK09C83FBq93AU5iMk0DWdGYSQGrzJrqj"
        "Gaf+q3e38ZLVtEnq+d4kyyZ00Z2eq5NlPu998Z9pNHNmCEZ/SHZ9YspB1TZzK1TD5Alvq6pmTWrx"
        "0hZKnaZB1rv+W5qC/+7Hn/yVd7e6VVC1KfJ9YugFJ4O1aMfLhxHN7+e/CTagwANCDSdr9Y3JDn/X"
        "9d+rEq9lRq4fprbFQ3JuL05mE3zX2zFFW+TDjp/f4Y+6av54U8hMwZ/8r8Q9zG562va2Q7h/kPb+"
        "Is1/bXNa36Z/AGDwPhk="
    )},
    {"name": "my_write_codes", "recorded": (
        "eJx9Uj9vEzEUT9IUwYFACAkGlqcgpAQdpzCwZGApjYQSylIWoijyXXyx4c6Ozu9oMyDBQFm8YT4S"
        "X6vi2VdoQhEeLD/79+89+XP3x7u9VlifXN/eMHKlGNYVd/ZxHyvOR3BM+0wqnMewZMhGkG6QmwE8"
        "fQEGK2ejpcxzmdUFbtykQxLIkJdcobM/jwWHTC856Bw4y0TgxoCCK9oY+vvDo5eLN+PF+NX0MAng"
        "BbK04MF9ANLASn7kKomisa6Al2vchBxeBDwGSraBlIe60IpvC0LBWT5q/E4qiRyUhlSiiYEVKHS9"
        "EtGlZXAyIDFohdy9YS9xdl9Q/8bZ50uZYf/vjAOy1R8MsIZSr6lLEjFgNmWqC+JPr3iwJqqPt2MW"
        "w4mQNCcU1Hiuq5JmtNREUBqbDkjuba+XvNdS9YPirLGZe/iFJUgFsyd+SvH2NOaDGGpVcGMuhyd9"
        "linFSNw3Z6/zU1auCeEs5LXKUGrFioWo87xkKkF+iin1mniqs90jSu2+u8EX5z9Pt+A5OnHLdr3e"
        "73t7rcnkJsykdr+SK0Gge+FN3H/dapu0Tg86jLkz95VGnTFD9v1dxEGLXm3L2ZvNB5BqXSMF3kUJ"
        "OHOiJx7R/R1/tu1nVFP10O4Nhxfn201acfcPdxIR9cGVSO3Ie3b+wzv/N+98m4euTn4BMv02OQ=="
    )},
    {"name": "my_read_codes", "recorded": (
        "eJx1Uk9v0zAUb7cObRUCoUnjAEhPiEMrSuiuReMyOgllDGmr4FBNldM4tTXXrmxHXQ9IcGC7+Ib5"
        "EHwyvgbPTrbxZyRR4rz3/Pvz/D63vv9cb8Trk++4LcNnkthSU+/2OlZTOoARvsdc2tMeZNyaARir"
        "e/gi2g4A41148RpsuRB0nK0sNb0QPPWunfOi4NNS2JVP1xHaEkvnVFrvfowYhVgMS6YMhanKcZ3R"
        "GZdAbOQZRwYkJTIHi/ULQaYUVBF/Cq5NrANSWKpjLIBgvj08ejN5fzA5eHs4TCAwBR/AiMEqBBeU"
        "FAkcE468H4go6VBrpYFXwIEaKFJGhsS7DYZ2jHejj5pbCgQYFYvIiFhLIs4M5GopwSrMBexKsabY"
        "RWkgwJnVPFPi2oik57Zyg/CjE6sWwfNvqnsglQ2xUB20qBttg6oXJM+5nKHlUuRgFlQImCtdNxVh"
        "T4YC7WlqbC8i7OGa5JPY53iu1WH2qvZ1X9V6q/2dcaX4tAvPbzASf+ndJj0nczxqbAgUpZxariQR"
        "E1YWxZzIxKK1TKmzJFB41zpCPv/Nd7/4MF0tQQvr2V3XOsQ+XcXdnYrNp8RkbkPzGcOi7ZhjO+8a"
        "TZOVGO/3d/t9nzYuPbvv1urlBZ7PlBiU0/lzh2vE/H74XHj29PIvRPY4bWLsWdqss0/cZlZyYblE"
        "a+2buUCVbvtquqrJoESLlf/qj6udj/bXCMEJr4HuVWbZg2vCFJDv4T+Otnb74cYHN6PUJvh04/8g"
        "JILckshuQ0f8Zt2thL280mp9mfwCqq1pRg=="
    )},
    {"name": "my_frame", "recorded": (
        "eJxNkMtLw0AQxtOHYoNUBA/enGNKahCKFwXBrOAL8SzFw7aZdlfajSRbNILQi/SS4/j/uo9amj1k"
        "5/t+883uLtu/rWbgvm+K6k4pp4rrRYFUn0cCeYbFBYwqjWUfRnlWbQpdcDnbmD04vfI7qsNMTiZy"
        "vJjpih4bJlJzjXNUmurq6fr2nplmgeDDgZfAoeBqil62Q/rAVeaq9ZQtKgnDa78DaUU71KBcwzhf"
        "KF26FOWVOVeVP1VC9Y6Qxqb6OLUC8ALhLZcKM/iQWkBskDPHRsPBa8+G5wpd96XPiAZO1aJAhC8s"
        "cpsauxtBvEaGM1TrZ+uZkPj/ljEkSUIrqvfwk8/fZ+adWFNIYu30+eaFWGC8H3PGMS+NFYmuXSti"
        "u6uHk7sgoNoC4oDt29o02q6AxJERu6y1TIEc3nG4Kb3HQj4aZziZmh+xRuqhQwttOamHNS2SP4ac"
        "sls="
    )},
    {"name": "my_read_range", "recorded": (
        "eJytkrFrGzEUxs92WhpDIUOHjg+6OMQ5alNMMGloOFoI3pKQJXTQnXWW6FkXpKc0HgpZkiy3Vdn6"
        "x/bplMulmLRLDR4sffp933ufrzfuf/Wi+vPDDapNIxeKodXcVe8GaVGmU0hXyM0Qyjw3HKcgFW7D"
        "7kE4dlV/LvNcZrbAlZt1CIAM+ZIrdNXlqeBBRo8B6YdmasHhuygNh6y0CkEa8C7ngf417vePmaTb"
        "M1ZY/lnrUoMMb2s9xdDA1CoAPeYhHXGW0hipFrGrXggKSdkmT9FewkDZZcp1DG00CqwRSsUht5qM"
        "NAFODsEUMuNwwQzW7lzNPcDIgkYrVmBEqSkNo2OmaCdzfrUmposjf1GPQdQvieDZt4dFwj4Qql7x"
        "9tC/Us3FDozo+0f0/Y+tOHZ3rnrFr9jyoqACkpdx3GVp5mbdW3dDs2fM0PEgidwsuiVlamWBUvmq"
        "2qW6n646aBtptzetB8hpTD8FzYCQSoT3Q0h5XmqSoglVkNmxqyJKI7a8k3jzX4ji7Z1LOh23jmwe"
        "0l4VyTPqblR3GGogx8xiKKbR7rXIbpc1zE9/ZY6bv9Rz0NHkkSpeJ7T7YNDrRdd1CeSQrDmMJk9j"
        "j/f+ZTL+8GiCzsa/AZUMTDw="
    )},
    {"name": "my_write_hf", "recorded": (
        "eJx9Ul1r1EAUXftlu6WviqD0WgQT2gZ9XUGoaxe1tb74HibJnc3QJLPMTKxLXawPUoXxyRH6b/QH"
        "CP4Bn/0RgtY7swuKiBMIk3Puued+5GThw+P5TjgTF9kVLYYNM61CZy9FBTOsB9nYoI5h++705my3"
        "EJyLvK3M2O3NkcYwgzU2xtk3O3BUygohKTlwUWEC96QpQbFmiBpqNoYMAeuRGSfdrlGIKVeyTnPZ"
        "NkaD0DAUz7DpgTBg2CFJGBQiN+CjQI/rTFYajISpIIHdg/vpk0E6eLi/O8NANjkmzi6Wgr6cvfO0"
        "RMhkMfbZDd29600NmaBY1hQBy2WBegtGLD9EQuQQCVWUZf/YN90DP4okGEQeiIFLFeYBognkBF7A"
        "8R/V9OD2BJjCWfpQrbMDrliNUbaxMTVLfRXRkRIGU19X5F8xbMIUCmUFbCuYxPEWkDZ2p84u43NW"
        "jypaSH+OMfeaHrvIGW3F2W3eNrkRsmFVWrac16xJ8oppraSsE6PIWdOGkpryV36jflXpVPze2aXg"
        "Tvj1f+ShxmtGzSjMpSooeBAA0kV2ruSuv3D6aP2Bs9f+o6Uwu5QGF9KVV+xiqpAVdI8P3hr3ijrJ"
        "maYKon6H+uov+5Sdl586zq6Gn4emPmoNjeFvvrxx6sq1/koAPn67SoqOD5tnO35G/dVAnBWXf9yi"
        "4E1iLpx7fCb48n2GLmQFoifWAvF5sPcT109m5EVGJ8vy3/wZj9+dd79OeePa5BddDTwW"
    )},
    {"name": "my_read_hf", "recorded": (
        "eJylVF1rE0EUTWs/0oAPPuiTkltQSGzcftiPWFAoi6W2IFg/8C1MdmezQzczZXbWNIK0PkgR9s0R"
        "fPNn+Gb7KP4Cf0HxB6jP3plNmthoUZu8LHfvOffMuWdnb+Ttl7Gc/b3QpXQiZg1OVCKpTi+V6pGo"
        "L0O9rWhchht3siedFnwWBMxLItXWG+cQo4iiTcqVfjoxlMs9CikIyRqMkyiDgAiAcHDCAAIW0Qq0"
        "QkQ8oxKYikG1BEjCG9gXish3YIW3OzgSKGxSSKgkQaQEImkBJQpJfadQ2CQspvCERAm9K6VAvsB2"
        "N0mDecBiaEnBGxVb84SPjJT7QImM2hUgsE18n/EG1JkyzbMV1N0/rYDFJotj04Nv4lBI5YA5X0iJ"
        "b9QgW9ZPqZEGJGqRNo7Fg1BHp6Mh4wode/iYbxNvy/badx0fDN4TCcfx3KiIM3ZLh65KdIcoqMJ1"
        "KC3AFESUl7LJ5TKyP5D4XMvOpWgUxdAWCfJTFGImdY+XMTlwT5njW0rzmtMdBU3cIttGQbiiKnJu"
        "dI2+DZbdLsYGoQIlY94ULJVhehqqZfBC6m3F/YZVIImpb7ziQjl6X6d5ukOayB9rd2J/vbiWOzi6"
        "nNOv8J+OmgFozmSQcE8xgXGphUkQNAl3AiGbBDVL6gnp63Rs1Rb0G8zocBhod8SQ6fTKKVhsS8dq"
        "LckURVx4MR2tmYn4XL7/WumXqMAjMSorueNW2u6hkZWvJww94SbovWQhKl3pD2IvGsvWAbPQY3tN"
        "oBYWK1CnKIbalNs1I/+mTnNojJvvuoG1cPIfuRfn/8AdXkPqiXFD/a72LZdxL/c+iQ5+Bvce4yOF"
        "6hLME5gNYL6axRFnz/RqfaT76+/PQprVbg2QWqU/OqRX+2OLIEwRPKdSLGennrNf6SD8+9/Bb56A"
        "Fwx8aGf3cKiNRTdnq+F5d5iQLv/nMxmJNe93RhY/ndlIrHkDRh4cFff+J05Lc6fFqdBN6vBORu7+"
        "ciF3E4n6OAI9vIzmsuv7WLKXqOzy7HZXZwbpi/m/22L1xBYvGHx+dc2b/frho9vx1R3KVqh04vwE"
        "tl5vtw=="
    )},
    {"name": "count_objects", "recorded": (
        "eJyVV89vHDUU3pLdzWY3m1YguPAj4VdJhFihVqgCIagIjaqGBgEthyJkeWY9ayee8cr2ZLMRSFQo"
        "CQiLAzXiilD/AK6Ia49cuPHn8GzPbHbTzTbJJeMXv+99/t7z88t31V+vLFX8z7d21Swo1suwziWx"
        "ZmFVRNsk1mrNmmaXJQmLc66HdvMCbNNYk5Rk2pr2HUqYXMnyNCKyY02Nskwraxp3FVnhJOvYAzDG"
        "WBFl1w7sZsVU7BGEejnJs1gzkWGOaJ4kKc46iZAp1qojSSxk15r6hjfYB7B/LqH7dn1u4+Y9a16a"
        "4eu2mToaSKYJONKnTQ1Jgrvwbeok67EMztaMuIh3VhTbh0UdTtMDdkd26wdt71t6cdU8RRO7Xj26"
        "tXzTmhdnRINt9BmIskyffWDXtn4s/ec4jux6ZTZVt8d7Xz7pHe1fgbN+dI9ac3kGAGzrhJNK0Lg8"
        "8pNdnB7OpVoKM67Hgb31+9/tipfCvDIDKogJqa7fCLLCGe5bV0bVDKcgbDXBCirkYpRLKQYKDSgh"
        "HOLSa6b2hdP82AMyE4su+LwxLSDAdB4DWXcJ7RLvRj+mGw9sHpl2KnYJ0gIlUkB10usBn66b108D"
        "PuEBsHSDbhZ488XWcaTl05BGewPGZwVGEBd5cW9db89VzFKK99C41QmeR/TdIsb7pqHJno6E2LH0"
        "g7HQCz60EBxUn+9jqRnmrsivmSbSEmfK5QYMB/Zz2I/Mm1OolshTFT2AQFvaRkD/a0BtQKkoLSQZ"
        "YVIauWOV+4D0zWN+3qeGnKIjB2nWZpF4XP0JCrIAofmJqFsnotaR6hPOR2G/N6/OCjueqskzu6sY"
        "IH6ihyeC3rlduUTv3q5ch6xOK1RFgUJHDRU0xw5nkcRyCJ0wFmkfdFQuU79ALyVjhifjKJz2ubtm"
        "83DhOFPUwfwG6Wexb9SAcXUKRsyxUlKItAOFEe9At2HKtcdip+vQG8X32MV1AsHF/YTgBDaUm61Z"
        "mSWmlgSu4B9ApCZinHJLWyDQtAZP9vocs6yzi3nuj/Qllgxn+pyHYBnqDzV1xBoI9/ucEd/GVmdC"
        "bOfdHumEl8g0buwRGTPl9ZtWoSf9SsoLn/pXMchG/zRV5Xqd/5xXRGvuqcCqpqgYuE3mnbOcbIdl"
        "XeUEIpK5l9X11YRxdzEB7i9Ty0RgC9/tWORSEcSyfq5VYVOEdEl3wtbSLBseW84mscvmhMRLqCvx"
        "gGU9lGCYABz0I9OGTgOtQY1s5u2zg0PPBjhrWmhbQKDzQQShvA9o1HSIx8T+MUv+JRlnezb9AzPI"
        "GCreNxhtkNJy4tz/mkUUDTVR46YWgjyRc54iFHIKj5fr5TUtdOjk/5k6DE09TcMCekem4caosKxy"
        "96KGbVD3JOuGxbwku0SG8gCnFPeRCxCWLaAHE8KYZSERvIs4SYp1068l69HSxXUoARWG+YgV3PS8"
        "X9CQecmoDhWLSxoB17cDv16UBO57TCAU9JOAzPEAiQQpIfWkpcR8BBpr6rLqU+JMDx2hPNMoA70K"
        "Sx3GzoLvQzPPsYQRrlypPCpJgKsbcpAappHgAf8S0nDBoO2goohPG5qOXykC8IGzqUM2SCB/aBq+"
        "gAuVDs2lUI1SpMgTVsHcDuwDh8LWdIML0jjinueReW0WAXguYCJ2M9uSDwEvZqhN8N1+7kKlUtid"
        "sqV96shz/PozjQaA6erc/XaQvrQd4vMOsR0qHezu787ccua5ONejRc0rM1pWy7TCJJbAPUVQRKzs"
        "lTFYFxMmlQZxeJ564w7NzWIGpFCYAH232x0Zw3znjd+crX31GcwBMI2OmkwbhZgh14X4Uc7GKvWI"
        "/mxeOHXwZK4XtHxSw3857rhX3XEb45p5S9NvK21Tc1qOzz5fAbzpR/eSzvZ7DmnBl21hMm+d5eg0"
        "GTWUVkCMi/uy/aEn5yEnbbVEFu/XcvF3GCNDRoNPAHIdDmwapqHNr2jryB7avPM/iOLdkw=="
    )},
)

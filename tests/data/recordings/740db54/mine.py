# The exercises that your teacher added, as the check needs them. Leave this as it is.

import pickle
from collections import Counter
from dataclasses import replace
from functional_huffman.classroom.judge.values import Large
from functional_huffman.classroom.tracks import find
from functional_huffman.classroom.tracks import _faults as faults
from functional_huffman.classroom.tracks._sorting import order_fault
import functional_huffman.classroom.tracks._faults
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
    return replace(base, name=f'my_{name}', needs=(), boundaries=lambda: sample, **changes)
def _function_59_27():
    return lambda got, before, value, values: order_fault(got, before, [value, *values])
def _function_62_34():
    return lambda got, text: faults.unordered_fault(got, count_pairs(text))
_exercise_my_code_table = derive('code_table')
def _function_72_26():
    return lambda got, before, left, right: order_fault(got, before, [*left, *right])
_exercise_my_first_forest = derive('first_forest')
def _function_85_31():
    return lambda got, text: functional_huffman.classroom.tracks._faults.tree_fault(got, count_pairs(text))

EXERCISES = (
    {"name": "my_three_trees", "recorded": (
        "eJx9ksGO0zAQhlupi0QPCCGBkDgw6qmpQpB4AG5wAe2B3QPSsqqcdFJbm9hde6K2h5WWA+LiG+bO"
        "ozJOtmy3jXCUyP4z83nmt29Hv9+NBu24CVP/2KmlFtRYDD6dJvDmPVCzqvDi3CJeOLKXKfRNL4Mf"
        "L1RZqqKpaBs+DZlEgrBGTeHrn+Fg8AWZqoEkOuQvJwLxx6WgoqocGLtAm8EHUUiYAQsCTs0Cs/EY"
        "7obYTWZwMGbjQ+UtfDsSDoPoEBUXdIQ6gPWAADb84j5G92D+X82DEVvF+84/Ggu4ETUfRRo9bL2D"
        "tSIJKzAaFDmosCQQegHXO8WqpSR28h8m+jn9jKKcTlaTJIVuej1Jkiz4E6k0ueBPz0hYJlG7kTWG"
        "0ha7toqwQ8St0g6fQI6lsQhb00CpqiqeJ3JhaMEpPr7gJ+fMKZV11JUthQNtWlLcRVQVB53FIIeF"
        "4Z1yXCrt9qulWG27zrKMq4X763R3mVovClPXDM+R1og6Cz+5q1LwlQx+Vja6IGW0qOayKcta6Kyo"
        "hHPcYJ2RFcWVy+btlQz+yXxhxVrp5bzL/sWcQjj+lXjoARFuKDfmKov5wY9i0ZyUfA83wT9y2zo3"
        "VfBDEVwun/pRbGT3e+pH0c0gn7VL+dwPicP8SetukC+7KPlqL2ATOa/3BGSh4Wcvum+2S5AvevMf"
        "SPpYolZiTwds7I/QZH8B8OZNLA=="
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
        "eJx1kt9rE0EQx1tNpQZRiiD6NtCHJNgegoj0BIPijweDSBt8KaHsJXvZpXe34XaOJA+CgtYK+9bx"
        "H/EvdHYvMa3GO7jbndn5zmdm53Pj56/rG+H5RG130+pxIbAqJbn9NpZSxtDn7/HRYA+mphzF8KGn"
        "LR4nxmSDDuw/X7rJNUc6TfWwynBO766xFAqUuSyQ3Ne+kuDVAJVAEEEKTAqJRguZFCMLaGJ4IzIr"
        "YWykN6a4x+LVYl/qscKo2YTFcyg0H/0oskq+LktTgk5ZXNbKIcIUkMjMTDkdZ0gjcltKF2jJHfSM"
        "OQUG+ROQ6tJiDFNPN/LB3iPzCc5rv0dkwi65V33l6xgKK20MhVmWkOKz1RJCkT3O+o/xvRlJRnn7"
        "YrmJwVaJ701odxTq9MX4vFHgAum7Erx1V4KrlBY7EX0nty1nIp9kkiuDtCqGqE0hshNVpWkuigjl"
        "DPm6TiOvQK7hk9IFdb6Qv/GGlyR1yzU87tLubth5npiM3CaSTdxWwCJ1u45SO+puWKl7bnPGB9T9"
        "SwbJhopftzOZl5anhWcgOplkvOI7qP8XNKBz8Y0O6YzUHbU7oPaPc1nvz/hU6C8nWqkOfRo+t4iJ"
        "3AbXvgZIPQo460jF36TJglQ9ZsWn6gkLttSD8H/otpNKZ6gLbmtzNWdM7nb/M2je7EcNWtgKnEFp"
        "RbIGtnuFSL30PJcN3WC40h515GWRqug3SxljHQ=="
    )},
    {"name": "my_read_symbol", "recorded": (
        "eJxtkt9rFDEQx1u9Sj1EKYL4Igz44BXPtSBYaEUqxV9YRKr4Uo6Svc02obnkSCbs3YOgD9YT89b4"
        "v/nnOMld707pLuyPycx3PvlOvrZ+/7m6kq8vsROuO3miGXrLY9jtoOV8Bz7R8+hjrwuNsdUOfDiQ"
        "Do9KY1RvEx49B/RDRevd5YVeDO1K1rXse4Xj+O4KCSNDPuAaY/j1yihlGkDBoZTooDKNBjTAQHFW"
        "F3DIiUBDWnLjQWkUMF0t0lEwhIZbDtogWM6qot2G2XXIpOPwmSnPX1prLMh6UWm9BuMRjKZe2lS8"
        "iGFNSI0uhu23CNKBkqccnC/T3rtQUrKeoaYIODZ20AieeR2aISnsvkCSOyB0GBsPjMAqo6n6groR"
        "RvFsX+rgUCoFXmfwGJ7l6vcEA41EMQVVvMYunJhEmqOkB05STtJMSoXlDov4I4Z1PmIDmgHtAWqv"
        "+yiNZupY+LoeMF0gHyEN5bRI/DG0Uqd4Hje/xTTwVuoUxY3QSvwX8XBt6nsMqxhdGdasPBGUdnNa"
        "JTbE7fwl7oTVESWIu0sBTgFPd9gYjq2jM0FDL46Hir7I7en7PPZiZ/Jzwr/Hw3gWxS1xvxcnbPp3"
        "Rml95mhDnSXZfupDWbOKLfGE8lbIgEuoxFZmugyX/Y9bznCz3nrppUKpycv24gwRbng8P0ScJjA/"
        "QF2QOs94IKuKhmxqWugnixOneEp4D8Vr8Wb+t2C6BHvvHzaxn8iWA3s5QCZ0FtbtJ/As/UDcW7Yx"
        "xTD64i8SYHO+"
    )},
    {"name": "my_decode", "recorded": (
        "eJyNVM1rE0EUbyXVGkQpgvUiDHgwkThSEA8FFQ9etIi21UsJZZKdzZt2MxN3ZpvmIFikmshcpCN4"
        "05M3b94Eb4IXQeg/5JvdfDVZJZvszJvf/OZ9z74qfPh8Zi59XrqSPatFQzKTxNxZWjIx56tkE8et"
        "jWqFtFUcrJIna0KbrZpSUbVMbtztrzeqzhYDEYainkSm4x6dQl2GGd7k0jjbux9FxAAnutOsqUij"
        "zAxhqUqiWzyKNCWbuO9NEmCa4HbEmTbEtJWX9rimxSLpP+tMaE6esyjhD+JYxUSEqfpUH5eBJkKm"
        "QFMEQcSJCtFYXQWcOrsAQhrt7L2Ys2A7c4g0BBpIT4QiRqsZXCFMBqTtfRUavQjRHUUC3tf0cMOo"
        "Fm5zOTKOPN5smQ4l4+pZ5FcdEnu/Mzs89TvEt6MSVPZ0YDKRnkvujCtIS5FVoFzxx2Xfi/5GdqZM"
        "60rqUnakTN1bZxf5Pmu2Io7xkjCRdSOUZNE2JGHYZJIavm+wlLvUq3G28BhVuiNXPnC+Gwo+Ygfn"
        "bGGNs3CA29OZAWfnjdM1uxCLBiDtfHYKluBiKsElO7+PBLg8BnAEEvzZpVYn1tg52B50uxWhhJXJ"
        "5iNXdaVet9vt8UO37t64Q9yqM0wcas+zUp+0wlIrcLXqMgVwy85hNuC6h0rd3kBxuoQVoEBTBG4j"
        "6YJHuyxj2MVaIiIjJCawOOo39NHe9FWsCaN9wxElscMkpq/yr9ZzQwvTMQBNI8jZWJkIrdZPYOo6"
        "JulEJBSejeK4lmHLQOAKz7GdJ51MYU7lTkByGjLDzPs0d9HBHj4TbmpoQgvHHT8OXbPlnAatR0zr"
        "WKkm3UmCBqd7vgRYi4U1Fjd8q+Y6v+sm0plHgllI4SwkPQupNQtJzELqzEKKZyG1J4v8YrKiQPrt"
        "NgYtT0F2PnE5oJoGfT9P8YK8w408cGe8+/0XIn0H42gel07Kk6vpdW8K+N8yTxyf/H/U/4fuoH8H"
        "juEP/MZPzy/4mV7RH/AdvsFX+AKf4CO8h3fwGo6Hd8O4hP4Fh9r90Q=="
    )},
    {"name": "my_tentant_forests", "recorded": (
        "eJxtUltrE0EUTmqqmAdBEUXw4RAK3ZXtYlvxUkGpoggRH6QPQihhkp3NjN2diXNpmoeCPlRf5q3j"
        "v/JHeWY2SSM4gc3MuXznO9853zu/q04rnnOfuJuaTwQxVlHvtpMUdl5BxbUZxI+x04oOuDAZHClK"
        "B9qoYzzedQtelnxsKzP3/Q0EMcTQmgrjv/xpt1pv5sCIKA7AMAqltAo/imqj0UAMfLBlWROxrYFU"
        "E6m4YTVMJA1eJe2EhWjoGYQjwvTybhcW53CBAxxTI0+QJSQzyicMORrkmMKUcKUz9KItxJb4NC+B"
        "frOkgiZUQ03mK1QkLwrgAoiYg1QFVTkcBeIhERuJtSgpIy1KxgxfxlCVwQypA0e4sbTC5PAOnStY"
        "Qc+QnqARwazwzExGohq+Si5oUxg+yYIu8EKotnXoDK9cLTnnK+T3gccZqXE4GfTIaNSDmbRVARN+"
        "Sg+u5BoMkt0MPiL1pEd6aZpBsrd8j/B9nMEg2c9i8WQVth6RhmFvMtwA7d2Lt6HLyK8RQGN7KPeU"
        "qrVJLxUmRQF2CkbCs9y714clJjTqhb4zqOUpjVmCzqIgIXTGqKJR0QYGRrSSYqIR4WkYyQoco3bx"
        "twdIH0EE3q7u+/BkccPSv7CBkuCmeveotGJsuBSkGrJmB/NxRbRWUta5UWR8ovNhHI53t4aLnR02"
        "2ZeIMyYaXWnibk/nSuP64Yrmw2lYRPQ2/5f+2Cf9toP/FDO4EiMpT/JQw7tOEBoT0h/+3Lvrel6P"
        "ZOVdm3g9+un7bXYvetgD16aNaWPNJBrTtTWTiSZ64T97difQ2GAQs+66ThjyslbiOhUtjWf33aYK"
        "inr20DZgW//kx3e/w3aaNPaYAdtluV2v0r+x5t5C9/PgJsGNqrRwABfe5n8BwzWOTw=="
    )},
    {"name": "my_insert", "recorded": (
        "eJxtUs9r1EAU3t22ahepePD+8GIWYg6KiLVUaiuoW7B2iwhlWV6yk52hycw6M2ndguCleJlbx79X"
        "3yTptkXnkvfze9/38n6u/n6+2qnfDx+5dSNmEm2lmXfvo5TlSrNN2MWiwLRgx8ejGEbjGFKlCvqc"
        "YlFRetRaZhMO9oWxx6PxAJ5uLx3v+lOR5yKrCrvwwy5NsWhZyaT1XzvdTuegwIwBNiggJJlGacum"
        "UBBCDJhbpoGdMr1oayxHC2VlLGSqZNAQBWGTfr+xIySWAxAGrA6YOWH+U58mcMQZZJxlJ1AZZqCg"
        "aWdcZDx0ImxB+ro/ux3bphignILhgaO+kSyYjHBAXcFIBwl8qdfSsLWCQYkLIO3UHETKRV/pKdOJ"
        "d2tcSGu8e7eryjnqIJC1Us+E5bWbC038VV47zWIqI+TsSk2AlcrCFuEdfbguC8xYObeLGJSmHZkW"
        "icKhvO1eDoxvzJ4pYk9Uc62kJdidT5TTZ8LQXxfSMG3bG4mveptDSDQzdpBkSpqojdQzB4n/5d09"
        "9h3LecFI7/pEzZlGq7R3vcL6Sz/suYfzhTZEnO4jmcyDBFpQ8730Yx8Nu8MVduEPCeuCMjnSXXn3"
        "YJJXMrNCycmLV5NnL/3nwaF3d1KUkk3JaC4qrJrh/FvIkIzMBkJrGdLP9xHfGHb4w7FvsIM17GBw"
        "XCf4911vVlPs88dtul+n+RNyH4VA4NZr2dXRjY9/6DWp3rDHrqGjOrMMhmoXX0nAYsKrPC9RJlmB"
        "xmilysRqzE5MMglK6L97d7c9QeLkVtI0bXBdN/Oui7TQ83OKY5r5m2P5Dn/Ld/kbvnfNctutIr1b"
        "BXv/adrj+8sm66vkL2ynjqI="
    )},
    {"name": "my_join_all", "recorded": (
        "eJyFU01v3DYQtZ11kTqA0Q8EyKGHQU/aVFXroECLzWeLNofYNZLYhQ24iwUljZa0JVImqaz3EKA9"
        "uLnwZuY35G9mRO2uN3bbaIEVOeS89+bN6K/e23frK+F57SP3qRFjyWyj0bvvokJpNHYAz3eEsUe2"
        "qUs8EtLGsK8Rj/aGw2Efvn0033m3kYuiEFlT2qnfvkFgllmsUFp/KFZXVp4pIcFyhEJoY8FOFFhK"
        "NaAKYGCUtphDxxkDGzO6zWTere6DRpLV5ZesTafUZGMDZs9+ixtyQRiQygJWtZ3GAYIipRhz254G"
        "8gR+BomTAAJVQ+GxgglHjSCsWYBOsM2CFEslxyaBfUFqGV2aqkYbsApSjexkQCTTDotKaRUaViFk"
        "inBrZgy2qRwXsOGANIWbTRWDeoW6qwzZKzRxCzPjtqIizhxry5MFwK4CM61SVQJZLHPS1NnZpSfe"
        "rXPqk/Hu3m8s43DcGt+dgZLYKS1wgjqBA44SctVWRGCqfuzd7/uhK5zuk5GgdI46pv7AWFBESIPa"
        "BhwlZyrNgHpSpTmDOobTAdRH3w/hAZzSi8ScHQjLIWIxaShsP3QkSmPQbWr/w4kYBLEjVpZRRxRZ"
        "zuxopiFi8A1Q5q7KMWrB5iD9eNb8ZPHX7yf+jXc38YxVNLhkxuf1VBuaZBrIZFSXtCKjuveFH/po"
        "e81B0cjMCiVZOeJNUVRMJhbPbKrUSdLa5l1vB1lBCf2//WvvPun64N0q8yb9h8aefxFO+G23mnah"
        "3lIoCyE89y/9Of3cesHoc/Fu61+IM5pzo5WqiJllJyYZhc9llKlcyLF3t0bBqw7hgrAyRqPmI745"
        "9NurS6R5IGUdKb/rVsgY/jX/zPVaI+e1RK7XWur5V249uOr5D90B/5F/yX/id5q0SfkW5W62bl0y"
        "8DjUuXa99GU3cLn0JehfCfpy95B2T/6LaOHyEvcvVwJzj6/pu858uXpBrH8Q57KSQ9r9+ZGS/0cH"
        "f3rFFL73MRXHxFhdUVHTzsxVWN8k7wHPeBF8"
    )},
    {"name": "my_tree_from_counts", "recorded": (
        "eJx9kk1v00AQhuM2QVChChCHHucCODRY5cKhEiAOCFDaCii3KorW9ri71PZGu+O2OVSCQ+GyN5YL"
        "v7A/g1k7La3UkkgZez7eZz7yrf97rd9rPyc+dnes2q8FNQa9G8aZbmqym/BxS1nao2ZW4p6qaQS7"
        "k8kQnr2CLwZxb3fi3UquikJlTUlzP15iGRKEFdbk3Z838L4pikrUQJwOhTagawQ2lTYIHWUEdl6l"
        "uhzCTChjR3AkVSYh0xWCqkHUcy7I0SSwoxepoGwI0ZHuahJ4K7hkEdxHsiCgRFGMAA+xBlWAYl+L"
        "C7UbiXcDyfNY7x5viwMEkm17aIkfBcFXreqpKEvA4xlmZLngXcsIPEgxdGcvBthiVLyYYjjilvPL"
        "glXDPymC1YYwZ6VPH2qLhtoc7vKQlcJa0nlruC0eq+S9x6zFToNZY6zSdVjckSIJRVNnpHVpE4N5"
        "k2Hif3p3G49FxXfime7P5lxgia+QTFspnrezv/zEx+OBi4T/4ceRi9Jgl1yUscVT/9mf8tcNCsEX"
        "9W69RTFblFPZ3TLJSmGt0bpKyIjswCbTNpm5K+HM3RuD3CATltuJ5eqkReWMEB3CwTXChMeUan2Q"
        "BBnv+mGtrDP87k+8u9Xt1/OZU9fjgeWafOT6OzrH85zY9UssyMuke5XP5ZP2ST6VD7hqYNS+5PCF"
        "86FNm1S++Oe41zrWWXw1rIl7xstr6km4WNJ1kJc2qF0TAHsF8zpgmtTdFYv/pC5gw59T++MonGQ7"
        "6kwvmGj7bPl/6HF0A5pVboqcLV/pikFdW90GyDfJX8x8iaY="
    )},
    {"name": "my_count_symbols", "recorded": (
        "eJxlUc9r1EAU7i4WtAftCh7FZy8muA2i4qFQizdxC2pX8FDCMk0mO4PZmTA/us1B8NL1Mjdf/x7/"
        "NV8m6aKYQJL3zfe+78t7P+7c/B7vxOs7JuGelUvFnDccw/PEtqsLXdsj+HQqrTuf5ykcvh0K55ua"
        "n0vlpjDPcwx7pawqWfjatTgbk5Bjjq+4chhO3kFSaN9Re8UUGiYNVNoAZ4WArpUb4g7nU5AKmGpB"
        "m5KbDMOuICOL4cvcN422HJxgDlrtQbCSCh4FbVQcQmeGW5fBe72GUnO7hSviOSgEU8tOhq9OMHz4"
        "aOhTqm+gK5COrDWdGFiz9ghi8ujRt95GJETBUoNWsJZOaO+olbJefqUKooCFY2hqmlYyROv+awgC"
        "sqL66fG/wdLpf07P7BBBWqi5ul0KrSKWvVGa4U8Md/kVW9FaaFKTpjWWnGmo2SJmoCn271+Y06ZH"
        "BIxoy6MrFPtiwq/xDK/pDrsVoyVieLCovCqc1Grx5uXi1Wv8nJ7RacEs6Sfifo59i3gcdsi8A0j1"
        "BYqDQatDZmNxsEHWAeLJlnRBtiVuTSM6G4npBul5GJ+TDfJt16OeMRb7m05xEhkP/2I49NkfQdwI"
        "AA=="
    )},
    _exercise_my_code_table,
    {"name": "my_encode", "recorded": (
        "eJx1UVGL00AQvh6tqMjRiu+O4EOKNQ+CIB4c3IMo9BDx6lMJZZNsukuT3ZLdwPXhQB/uroV9c/y/"
        "ziZp7XE1G7Lkm5lvvm/mZ/fPs+5R/Vxj4J4YOVfMViVH9y4wqyLWufkI3y6ksdPLaAhvz8BWy5xP"
        "JyXnhIzaWKx1HkXonqYyy2RS5XaF42Pis8zygiuL7sc5fKmyrGAKLBVDpktgYPmVBSuYBWlAaQu8"
        "WNrVCJhKCeaQ6JQb0BlIa6AVBNwHtb9CdD0hlTXoTifC01LqSlclZJVKrNTKQM5ZClmpi107XbN5"
        "arAszjmxvE9lYgMPzWoo8BqHQ8i1XhgqrJOrJcSrPSVU93lCImMPsZLDMqdhBPRbu2uSQKqdcI/6"
        "KEF1l2kTiIYh3qF7zK9YQcMlM4PlqjTERZMLZzUrGW3u3xjRpjoMXSdGMeA3+B1v6Lhexmju6N5s"
        "rbN8JpqJh0nOjCm1LkJbsmRhwlmdTJ1OuCJvUs0bhOhdL2GGRATiJELRZ00DBwdo/Thp9YvQTwtd"
        "94KzjBiGv/Aa3aPGHFGY2FNtaqZbdM+14rCQtERaVpt0hz6FfCkUo9aTeFUTiddi1DAEmw1vOMSQ"
        "Cl6Il677lRazbRm4bs4zu1dIrV2vlHOxDw5MXLV863VL6I62EkTfnwcS+jsJ9zT8q6AzEAPXSWgx"
        "KW7rPzTCxOl9prNDgcH/Apd1YPc78fqrnQd61v74d2tHfGq1jY/Gx7fYfB94yg+N1WIV/gUovpIU"
    )},
    {"name": "my_tree_to_string", "recorded": (
        "eJyFkcGK1EAQhneWWRkXEUSQxVM5B5mwY9DrCC6eV/SgN5GhJ6lMt3a6JV1xZw6Ce1gE6Zvli/lE"
        "VnccR0UwCaFTVf9Xf1U+jb99PzzI10eexevBrJ2ivkOOJzPqEBfwSt6vA3VvCnjwBOTA8bg2TWOq"
        "3tKWz0eiIkXYoiOOX55CkoFvoNKqUxVhF0DJk6TGrRdycr5GMAGmbjoHQwEsNgTK1fmjM2tNj6XM"
        "omqk7Bh+XlM7/VUUtu3K2zlcaFNpaNUWVijJ7b5ryfFIG0eB48MXDqFSAaHxnYCfJXAiebcLPRdL"
        "8+QTP2Tp3ZfZrfjuEN5647CGC0MaTiV5lllJMkvO54PlYgEdyu5cmgtO8x6W5JfD3LmykHBZlvyZ"
        "4wQ3qn1vUexB07uKjHfKLnXfNK1yJeGGVt6/KxOF4zg1469cXHL6T+MEY30jjtMou3i8NmyF44g4"
        "rOJRtsX65qDSt/TtfNJ34mgjBfrktwBKoJf7iq9kcWnAIJJ9vpK8ZA5txfFABvgHVd//i6kyM/Gc"
        "raxiXYjuXpw4S85uLA6BPei/SP0oAf/oUe96TFxuYutMJe7LHx5KCtU="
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
        "eJxNksFr2zAUxp2mgS2wwcbYqYx3q7O5JgkLlAzGRkZ32A7dKGzQhiHbciUmW8GS5/gw6KVrA75N"
        "+3u3J9lJJzCy9N776XufdLX/Z9n33Php/Oa+4pc50WVBTXPgV7JI5nD6kSt9HkkpliM4eg1Rraky"
        "zTDhacrjUujafOhjpSaaZjTX5uubnue9BVsNRLX5IZzwQmnQjEJeZhEtQKYQca0gk0kpJByHcMZo"
        "DsQVQCoLoCRmkJZCDKEblF8y7coCh0odFNfAMEKV3kJERWoFMqcgiM1AZAAV4whkUiTKVu+ogqb6"
        "SP5ATU4Q0WAnISugeRIAyRPgCsbAU1tWUCD45QgPhzuG69I/nwUwmU4CmI7RrIx8p13/kBYy6zpX"
        "r+C01kzmoJisnJTMGXV4sR7P6ov15OVhaJoB47lGo9+3zlUFR1sIMCpWqNTxnFwtLYEXHX0OZ0WJ"
        "zZ4QoXCyC6t+hsRPulwJ6q51BDHJIaKgBI9pEsIXrtFrWiFaMwwdt3BrTQC1LF3PpL3AnaXIfId+"
        "bzXhMQVNypj6gmRRQjpFgUXNYQrPt1f/wu4E3T2OR6G5Mc09uiYZysOOH63qQuGjw8cUflsJ/EM3"
        "2vm3WRr/dnNLr81nc23YQ7dsR7f3C5NjohDk23C7udjzPNN4eBB7vNjrDwx7dtNV39EWe/sP/g90"
        "Yxvt9/722vDTRd+78u5SNzZts7GonYxFf1A/cSnalOE/LLU0VA=="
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
        "eJx9VMGKG0cQHUWrjaNlfcg1xlREiKUgN17skw+BRWAfAk4wBuc21Mz0aDrb0y26a1ZWzIJ9MHZg"
        "bu78Wn7Hqe7RbgQOHl1mql+9qnr1Wm+O/v5nkqXnKsz7b7xaG6TOydD/MPe2c6V8DL8hNUsgdGtJ"
        "w9cC7v8Mz6xh2LRSda3KTtMu/DJmBkKSrTQUfv/pqyxb2XbjpPfAYKiVlqAMWUBjqZFOwItGeag7"
        "U5KyhsMVcByMfEXQ4g4Kxrcb7kdMp7B/XjpFMsG0NGtqwNbpi5yU9zx4csqsYf4Iih1J/3iPEmTz"
        "FJg/WsKsUOvZYsFDNUg3xENmDEqTGBP+mn5rXSXgucQKtoqrDuoIx4E9MfPFAbapv4i5YR60E+lk"
        "DxZCLARUSCgqWdpKzmcaSZn7Z7MFrNWlHCQrG3RYknRQWwcSy/9II89QkVguIc1nLJZJCiwvDsQ7"
        "11vc+X2PmDSLAyKxTOgJaGvjG5dfsvgldl7C0B+UaHhrEAfmTM3d3bByRi3gvKrA79rC6iRaaTtD"
        "8ABUDTvbQdt5YowB2W5oN3ihQQ/GQqHIi9BPGvaGD/3Dp5JAcSW1bijNjWnEve7yUjrUXJNYFjaP"
        "ckwc+heDAFB0Slee87mJrUkTLnlZrAYrNjSV77tcptO8drbN04FPckaanLDQkmmfv4xFa7nlFbBb"
        "TFJog1yUteeB5w/YTshqx8z0UczYCJ3R0fXRX/tOQcVPyVYO70N/S77CdsOYsBpjUYR3/OsnNfI9"
        "Cv3Z9YVAnTddXbdoRKnRe2dtK4gNceFFHnv33HfFpuV7mP+pNvlA8DH0RyVqHfp7rw228gri3Rok"
        "Tx01Nkr0ml3Zxavqr7gha/II8OFDf5zswZv4/n8a4X20yPty7ApXhf74SQpw0Xk/1liEVRb6u19I"
        "jJj+OE81OKu500/yaCp+Xzz7i8JbFqJEz/XnzXfvwuqE/5wmRmd6lDHzyWAfZTYdsZCfI5ofOXp6"
        "HUNdjMehzxjKQiOGQziOvw79t/GaXSjeHnt2MMYAPj8EnzN4Epolr27xxe380VVrKS5Rd1HAk1/Z"
        "rHHSuKOPN7t+e8A8dBiZV6PsID7S2WgUmjOOH3HjxcFRofHo9pAyPp1+iie3+eSW0Z+MnurTyZ10"
        "SKET/wK7uQh5"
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
        "eJxVUk1v00AQTdIWaA6g3jjOpaojgoV6ANGWckBIVKYFWuBSVdbaGWdXtXfD7lohlZC4VLnsrcuv"
        "42/wA5i1kxAs+WPfzJt588Y/N3/92eg01w8fuW0jxpLZWqN3p1GGhdJ4AG9YWbKsxMvLiyFcXA0h"
        "U6qkV4mFPYCP74WxlwHWYszXgAE8PV4dvOuPRFGIvC7tzCc9amWZxQql9e73B4lglLY4gpLyodCq"
        "AjtV66CJ+/1WUcRIwgCEAatrBFEAg6omWq4qhDYHshg+c4ScY34NtUEDpR3ClIucByaDI8gO++P/"
        "sWPCgMkRGB4a67VgiTJiA2KFj2wQw1dW1lTVcmbBCoSKzYBmIrKQVGPWV3qEOvZuiwtpjXevgp5C"
        "aBKqCuIhaDRkRzPIekiRG4uM4EE7vHdvT9pQ4xBxsJrY2bBJY9JMUS8LKXroGL6YpRnDZiapLBxR"
        "nTOq06wqbjsG10zb/QAq1GOMlrSw4cVeYxJrB3GupInW2IPYz717gN9ZNSmRptxO1QQ1s0p71yut"
        "v/NuZzLThkTTruN0EuSTKe37zl/5KOkmm3jrzz3fCadestGc5v6W8gpGFnn3KC1qmVuhZPpiP91/"
        "7j8Nzr27lzEpcUQf7Y8SzEY2+RYiwmBug7itnNH6fcQfhvpNn9053a5D0RaMkk7SwVXoCd9rIrtt"
        "rJ/0F4L4sybyuMW7QepSOuFuuNTIypTXRVExGeclM0YrVcVWs/zaxGmQKuTYu/uLv4xcCAVdjzHP"
        "lj64btYe5q0t/DU/XHXiLxvMdXNiZZn/5x7fc12yoXdz43Gdvcff8VN+ws9WNayv47/503Ve"
    )},
    {"name": "my_sort", "recorded": (
        "eJxVU01vEzEQTdIPaJAQPSBVgsOc0EYKe0YtFJWeUFpoKUJIVRR5N7Pxql472LMtOSBxKVx8q/m/"
        "jHejpokUrXf83pt5z97fm//ebHaa36+Q+B1XzrSg2mLwh0mGhbG4D8dCKZEpvLy8GMLFeAiZMYof"
        "10LV6Pbh7KR0dHkxHsDrw/uX4PvTsijKvFa0CKMea5MgrFBT+P6y2+l8lbhUgFKDsVO0rLyACu0M"
        "wRlLKURMLjG/gtzUmhwsTG0h53kcmALaAYdABgiVgpKgsKYCQxJtI+HSfr9FJYLVB1A6IFsjlAUI"
        "qGpHrFzhUgmyhy1rx6MpGsKNLHMZmQLeQnbQn63XDrkGQk/BSe4YXdxvKtSJGDArLrJBCt9awyQF"
        "AZUIlVgA58JkzkDoRb/JIQ1+S5bsN/gXxzV3i1YABYtKoYphmxGjzo9AcdwxC6OXcbauHJk5t0Gw"
        "mNfWlUZzSmYf8prgxtRqChqvOaRKXGHMzVUcatP5SGHBLW05kwTvIiFpj2lwEFNr6+wNqzkthhDR"
        "TarcS2h3EzX+Bv8Yf4pqrpAt7EzMHK0gY4PvKQp3we/OFzyTI74M6WQeLbDj9nkXxiEZbYy6ox7e"
        "hi/hT7jlvULwNQp+WNQ6JzYj1ETWRVEJneZKOGeNqVKyIr9y6SSmVepZ8E+aNCctmdtuZ0JrnPIi"
        "QuJiS6KY/4g7pcOc4uTbFZI00yD3/LMm50ZvJbKVC74YIZFP5e44tCPKV77D3LaUjPqj/nL29XeZ"
        "MOZ5W2N/o41VdcnsMLazxu3E2gq35x8trxnP0iB8T4jguzn/s/CQKo/lB3m0or5fwsnwOWT8hffi"
        "iWxoQ0GeyFOZ+O7H4DedKKfrOok8Y8CJ/MSgU/lZnt9rUqjT/6wUjNQ="
    )},
    {"name": "my_rotations", "recorded": (
        "eJx1Uc9r2zAYbcMKWw6jHuwydvhOxS2ZYddAAz2W7jC63oIpSiJXIrYU/MlrfCjsEnLRbd/+v/0p"
        "+2TZ0LRMRj/ek97T++Rfb/78HR117YlS/w71gxGuqSX5sxTbamFLnML3bxrd/Ed+Dl9mPRionPx4"
        "pYtCL5vStXQzYg8nnKykceSbOyXBya0DVLpwcgWLFqyRkzC7RzsBYVaAljmobcNrZ0E7lGWRjcfQ"
        "tzsb5aAx7Ff2J5uycaFrZOcuZdgInDSrjPyJ0sYh+Su+v5YgQkeohGn5Go6nrcHA9BXGGEFeCozX"
        "9LnZ6/oKsNRLCbYAEasPJ/pllG5KXqbziy1bXbTID7VpHIYKQ6CQLea6vrWPsA7yQdEnmK+nOUsH"
        "NF3n+fkEClvz6aK2FXwdCiyleXAqoz35t3Irqk0pudBk09bIjvzq2X3nzY8Q59+U8589FuSPF9yX"
        "JHd0Szv+/MlSIKtT9T6nSKpP/oit1cdApXFI1Ad12okiZqSSZ/g0nOhwJD/vaRAOGzt64Zcc+CUH"
        "OPmPnx/ZmrrhtedMXT5zuFSzQ72jJvsHvW4NwQ=="
    )},
    {"name": "my_find_position", "recorded": (
        "eJxlUbFu2zAQtdMGSDsUkb/gChSFDKiCvbZIliBDoQxN260wCto5WQQk0iGpOB4CZEmyaMv1Y7v1"
        "SFqN0wogj+/x7t096vblr997g/DdUNq9snKphGsNUjdN7aaZ69p+hC9n0rof32YZGL3+i3t2NoYP"
        "xyCVo+71hSxLuWhrt6FiyHJOOGzQX62/VwiqbeZoQJfgGJXSWOclGQkHeNmK2oYbh9cug4VulcML"
        "KI1uYPoJJiBDoUGQFpRWmMPpFZpN0GBKWKi1WvrYq+TU7Vc8m6Xu5OiIJZuVMMj3ax1t2AzmrQMR"
        "EShkwX4UAbXntOGTa1c1sto7ZBNo2FfqHyOD6XhrKzb1JKcVipun6dZwyRLxmMVZFeR57u1wGGcw"
        "GcNSXqF9epbMd8XaIkxyeqDuAK9FwxOwj2S1MZbn4mfNf678hOwxxkea8V8cLqgbCl5zwjv6StUb"
        "ZuOWVKPqcIdkVCU7+NBnBBy2e7pj7YWw3DcohMz391QMugGP5akqEX19WKMARSwvBlX6QH3v5P9x"
        "dqkebVsXw93a0b+1o772Mz7rdfrcbsw5f8qKqm+LFz46avM/mkoXvA=="
    )},
    {"name": "my_bwt_encode", "recorded": (
        "eJxtU0Fr2zAYjbMG1hy2ZrDr+AYZS5jjrNfQdtmgMPAOpc3oIISgOHIkaltGkklzGOzS7qLbtON+"
        "w/7iPstpkoZJ2BZPT+97T5J/HPz+86Tm2nfbMYeKLzKiC0mteddRq3QmEjWAiy9c6fHVpAu9M9BF"
        "ntAxz7S/wSfWNOc8jnlUJHplwzoKaaJpSjNtzd9PhZRiqXrXjNKEygEoITVoRkEKpHGRKeAZzHlU"
        "jolcgZBzKgO4pGglc0xNb/VbBblQvCQ1Yd1IKrJFyUh9iKVI4dgHks3dmoQoDVUIEDFQEjGsuAxg"
        "hJM0zfXKyQIjW2F4H1jTYBhPWdO/KPTWo1/5LtVjns2nmyVaLCjWk7jy6gTyQivQS1Htzn+TlUro"
        "Lp3NCRAfZgMgcAIz4Mr5dhyIhXQFUfX8mmtnXcGpwzpBEPhbZw8n1e36oMlNua/Lce944jQ2se1P"
        "a57SW5Li+WG4Vr6SCh3iGQXTPMERBq++v+wEL4M3ssY7x+ebZUesRe/spb3DbhoxwXPGGxIXWRUs"
        "mbIijlOSBRFuupJCpIGWJLpRwdSRsd5zBDKFjtIKwiqmERGFXjrs2cRW8mGNvbq3poZmSxBdzCxr"
        "Gy+y6/qh53D2hrVZ22H3lr3esAmyWX89s2W3Hdrf5b8MD6q5I+wvWGud8JHaZ0yPv4KXWDY0ntj3"
        "8JGdsQ9syIb7K8NmePjArT9GdvXrQlr32tMdsa87XG2L4B/njVmk"
    )},
    {"name": "my_first_column", "recorded": (
        "eJxlUU1r3DAUjLdZaPZQNgu9lELe0QHX0EN7CG1vObmFkOQQCCZovXIkKluuPrr1odBLkosOhb7+"
        "jv7FPMtOIUQGfcybmTeyfu3+/TfbieMnpmHPyuuWOW84hjRVzLojOPksrbs8Kw/hzafp4Hyn+OVZ"
        "BrJ1ZYlhsZF1LSuvXI/FjFwcc7zhrcPw+1xwGIyg0so3LVhtHN9kwFklwPbNWivYSifAEdHoLa3M"
        "gSQ+azjURjcZSX1LoniCt/liAdM4/uaZmlwsNJ7aUO+eckU7bTbcgK6HgzSDu80xzAXFthjyE0bg"
        "kxzS2ZhjzWttOPTax8wk/PiFm2seT9BQF7tlHfAY4TtTntsM1t5Bq8FtNXTkboGRRaSQ/vQD6HbC"
        "ldZfqepizrF9NuzbB4wiHI2t0ocyQYeTfEqa4x2G5/wHa+hB6Er7XW8svRD9+vyqU7Sj647rHyzp"
        "gZNzFMuQXGBIjlGs+A2e4g19YV4xSw6peFHiCIpXYYfsB4B0axQHIalwUkRUHBTJLeHFjGYont2O"
        "VfGaVC9HxqrYpdqqmNO8jOxlZO8/ZsceM20wTo96vIuq94PqP9+hz+8BbeP/JA=="
    )},
    {"name": "my_bwt_decode", "recorded": (
        "eJyNU01v00AQTaCVIJVQ2wOHnkYcqKO6VkvLpVKRUKEcwgH1Q6oURdHaWXdXsXet3XVTH5DgUHrx"
        "jeV3ceAPMWs7TlMueJVEO555782bybeVX79XOtXz1Xrlc82vBTG5orbc8aiI5IROjsDkWUKHXBgf"
        "vnzm2gzPR6M+7L5rb7bsTXgc8yhPTGEHTxHIEENTKoy9+tPtdC7FREI4M+Ma8whiJVMwjEImNTdc"
        "CiBiUgUSog1EMslT4YOiKEZUcUNvTdDrQfPEXGkzrvM8V9OHa35DNRDICFfg6SINZeKDwDpQctaH"
        "WCqgJGLuFsC5IcoAMRU4RlrkGZOagsjTkCrgekmlj8pyYeikbmA/gAt8W1MBd0JJRbataxV1+bLo"
        "ebqMF33BJwlG1lRYh+Vz2ZVqF9c0kmjRvC1nl5YtshSuI5mheiqgkDkwckOBaEiJKJoq7e6PPMY8"
        "/cDWU2Tz9nzIEpysNxz1+0tDoGlmilqyLVcZroS25fGpTBJUWiXckhSXBcICgQXujpNyw9G9uc8a"
        "Dn1448NbHw58dNCWZx8kCIm+LOknClFINJ2PSLt54S6qArZJSMLtAE7cLOqXTX9caEPJBEEv3wOj"
        "SYYjnJFk6iGxayQlXHBx3QdDprgrD3dk7Mw+blwZussu7I9qoxWNcqWpDuy9LZ81PWo7WCk3skJp"
        "tAo3PRhXpqEv9e9PO8K/VPfCsvWye2XL7kfLNumdPbM/7B2ecjUiiGm9wRP2okollm21CVWMbTWR"
        "suOod+JcRG4PSTJmeRzjbAM3jFDKaRDmytk7RgdpQpUt1y4UERr3J6UTVDPoNjR7lnkNzfeWyGti"
        "7NW9Za9bSSHqjhayFvkHKO1wUfGyjq6zTbbhvh9irbWtPD5lt2fZyePzD9cWRv/j03Iamwd/AZFo"
        "s5g="
    )},
    {"name": "my_next_encoder", "recorded": (
        "eJyVU89rFDEUnra7aIs/EAVBLwEP3eLuUNHTahWxFxnwUCsIpWwzM282YTPJkGS6LaWgh9bL3Ix/"
        "k/+WL5mZtQcvziG7eT++973vvXwb/Po9iMJ36UbNpuFzSW2twTXvRpnKYaaKKflAhaCpgKOjz8dj"
        "wqXFs1SnkE/9ZYdM3v4jxDVbOS8KntXCnrtkHcEttVCCtO5ruRZFhwyI9TlEFQFuYtWk0Epawg2h"
        "pKhlZrmSBG0l3s15mSpBrCLcGuLJjcmS8Yz5cDRtke6rBM0gJgeAjUhMlLBcgU2JXZWlhQUd7h30"
        "kikDAdlDnoQWTwijf6HnSoJn4JMC1ZgcMmp7AKmWPjy4A8zuGP97UBuirFI5SaFQGitYDD2FFbRH"
        "LtExJlTmAUHhoQ1ZAFT+zrWJyUdLytpYkqHepBsQpopzPDLkpDQBmrEVqlBqMamr2DVDhlMxrtnf"
        "h4JjrRsCc2l47jli10ijZaBb+ZDmkmMPdVuTyzmaEG7/vVncIJB1WZKWEMhTaZagvTwgMa6sqO5U"
        "8HDt+iDMFyVystcDjVodd1731XcJR3QfstemjMPtOXnRO96s7Ni5QKXRGLsfrrkNZ7SsBGDLL/tO"
        "qZixuihKKuNMUGO0UmVsNc0WJp5VvALsD2YZNT5reOi3xP10O9+dfxwDC2fWNXe3aZrlsB1zmcOZ"
        "a255iWd1hRXTmguLYqJxDrjsVmN2Mwzx+NsmXLsDV6fJ+rW7QlulVYq+zcBQKeFzUSrLqfC5r/6T"
        "ucpxQK65M+tIzXBkiHOFNUfsGXt8hZ18si5tBn6YqMzRhZ/Y5eiC6nnt36a53OmnELap22wuSdc3"
        "Puxhq9CIPT12o2QtWU+iZCMZQBOh8Ox+El0774iCyzvYJNg3WntrjXr7vVZf9qB5ImiZ5v1Ln+JI"
        "856LYw/Zo2YDLdgOynfSQtEkTbIkTyBAWVfHfwBCB7k1"
    )},
    {"name": "my_mtf_encode", "recorded": (
        "eJytU01r20AQtZ0UUlMKwYVe51JqgypCoD0Y4hwK7UE5lDSQQghmJY28S6Rds7tq4kOhl6QX3bL9"
        "A/1n/SedXckfvccLsnZm3ps3b1c/93//3e+F3w83bp4bsZDM1hpdMxtnKse5KqbwkZUlS0u8uvp6"
        "HYGQlp5mVaWqNFP4ciaMpcQE3s26ja9wzTAXRSGyurQrlwyI2zKLFUrrvv3p93rnuCxZhoAs4x0b"
        "qAIsR7B4ZyFdgbAG2iIhgYH1GiLIVC0t5lBoVcFRPBx2OkGYFu3LgNmwoabaTomJwjdoiKVtFQGT"
        "OWikWaXZNoqHnxXhtKoXfCuFuiudo47hUguLkKtb2bIHrrcdOPIxCZX6TjjO7LCbyqpQTHql3Yzo"
        "RQZdC9xMedSq2jKbwENDKJUPUyyURg8Jli0U1EvvkpIYw5lSNwEoveCuMeWFF0rGSLxte5JfFxuT"
        "KrYCzkhu5Zmpl4Tj9x9aNSZ2zTNOR2lc88lDCqHNltqQmWvjmXeQ7Cd/uCBpLXmusD0QjYQjwKlr"
        "Ti7CPqu1EUrCkhnPo/zpeoVFLTNLiYiU5eiH8+PMUfpOmgThpbA89IWTdftx51UcBE6mUNmig4x3"
        "4ev7HAXgZHOFY69vEmdKmlAyid0v1xzgHauWJdL0B2ktSiskve7RPXCPrjlcrmgCY+k2x/NlSW9k"
        "Vvv/6K7pS+oz1/TR8VdhjfDenbsHd09VGaORqWKXlVwmHD+kr6Z/7Fhb7LfJIGyaHknir31knLAE"
        "k15Y/UDL31DuRbPHUtORjCk36LIPO5HBtj5qo1TVRdd1gw0y1L0MUT5q+ilpyxwf8Rk/farnf51Z"
        "kiZZ6P9kazOHdXX8D/88sCM="
    )},
    {"name": "my_next_decoder", "recorded": (
        "eJx1Us9r2zAUzq+ytYztuOu7zQHXJGlOZWyUwi7ectgGO4Tiyo4ci8iSkeRmoQR6abeDbtP+3z3L"
        "TmFjFbyHePr43vc9vbvR77thz5+9C+yxZmtBTK2osxeB3pWp5InMz+GScE5STpdLJsxVCF8wSnlD"
        "V+eAhTGcvvsPxNmTFctzltXc7Fw8QHpDDC2pMM7+/FpQ0KSkngdyqcBghYkbqjQF01CFsC1YVsBa"
        "Ug25kiUQyOQKXyUwo6EVGJ1Ady7WhIkQMlTiySRftUQgBd9hytpGlCApl3JzWleRs0cFKtbOfvxw"
        "eBN06xuFQPQGdrJGSTxHNcQgMaa28xvdytkSDSlFZurbNoaQdtE4PDDBBAqyelTlS9d+gtcRLDqQ"
        "hmljravDlqpGOQVOtUbC99+k2oCszd80OVPahE1NtNYf/807DjF70ZH74exz+p2UFRLiNa0ZN0zg"
        "daiNcr/wix7cPc6jUjLFDTjOa5EZKTkinlVEGUY4ouzc15kUhCdFneclEVHGidZKyjIyimQbHSUV"
        "qyhngiYokom1sy+SZuRJXSUoEnnu3WcXFK+DuBf340E8jEefwr7B8t4tjEvtqDHj7NvlrcA12Qe3"
        "RK3rZnn0fhw0zsf+M/0MmIBgEsI0hFkIZyHMMU8mY1zBo4xodBsUr65wwfszZ/sTjCnGGcYczSPS"
        "UdvD8RQv496D88ADaPYvsAg8rt/hph3hU7hBh3uycYMzro7+AG2NQdI="
    )},
    {"name": "my_mtf_decode", "recorded": (
        "eJytUsFu1DAQ3W2LVFYIqQfOjMQlC1sLVYLDIvXCoULpAWgRSNVq5SST2jSxV7bTdg9IXAqX3GrE"
        "mT9l7KS7y4FbYyWZGb9582bs7zu//uwM4vPNJ+1DK88Vd41B3x4mdllnuprrcgpveVXxrMKzM6nc"
        "bAIn9Oa6QDuF98fSuhgew/5h757MfDsqZFnKvKnc0qdbxO24wxqV819+DweDT6rQUOtL3Hd6vzRa"
        "uSkYXFQ8R0Cei8gP2RKcQOikAHfk0adDSQUcXJDFRqOVWJA2psSNLoPyHTfEL8njF2gpL1KEJhrl"
        "sAASUMPLCXBVjAzSBJTdLByrEokqYtgggyNNltHNuYjAOI0gSZsCDYPPRjqEQl+p0f8amIREFWcQ"
        "lelIFEcB1MeqiQl8bawDHkuPUIVSBgpZMDjW+iICFV67bmLNIqhwgsag8Go1n9PVSGq+BMGpZq0N"
        "BjkKDl697iRZ5tsHgg7T+vbpO0e4fgyCLzCIql057xQQ8sOqfN8e1c6w7GgxNsbgtLfiueiquDvS"
        "wDEBpd0GAXEehQoFht0kNNXbZn0b+5vHSmmsG995BslhuVY2YYyNmf/p21285vWiQmpmN2tk5aQi"
        "czsXxt/6dm+xNJYuK91INl9UZFHv3f/Wz3yS8hTTQVxDvPEf/Q9/Q4icWyJM/mG0LjCKvRlddN5B"
        "g9MOD3x02wHJEY9DLEmzNMc1JmmHGQFzH2PiGeEetds8sz1hkg43BNxFKLbGP+l5OPGgF2/imq73"
        "+7o8VE637nNtqhJT8Vy8uN/vqgfnG/YXI2Kapg=="
    )},
    _exercise_my_first_forest,
    {"name": "my_join_first_two", "recorded": (
        "eJyNUk9rE0EUb9qNaA7iHwQPHh6CkGrcqxBBoTebVkLbWwllsjubGbs7s8y8Jc2hoIfay9wcP4Ff"
        "zo/hm9lE01TEzSHJb97v37z9nHzfS7bic+n77p6VM8WwMdy7vX6hDbc4hPGBtHiKTV3yU6lwACeG"
        "89PjyWSyC6/f/ePYu14ui0JmTYkLP9omfWTIK67Qux9HvC5ZxgEFh0Iai4BzDUhkC7oABlYb5Dm0"
        "MWC6IOijznk4nGoUA5gLmQmYczkTNshI04PlY5sqhRNSJi65Q9UECb7SRK3b46W4YBYYQsnZeozU"
        "u66gSta7D+1gGoMOlrT0DwRM5TfQKMtMWw8FyUHNDAbNF8FY8Xk0AcvLXFeUrdRqZkEqKIxWSHP7"
        "FTczDhlTUDcIEsOhRAvx3oagVbyLgITIJa3BxiZalYvoG0xqJk3qr727yy9YRUuiNg/rhbE0TotI"
        "z+pApKbt9zc/8f1Rx0HRqAylVqw8E01RVEylyC9wqvV5GoJ7lxxwVhBh94u/9O6OXVRTXXrXufB2"
        "+pXWLR7FE/HEdfhtCCPEr/yRv6KP6xaMFuXdq78YZyWz1mhdkTPLzm16FoepSe+Tlqr9R0lcN2OW"
        "CvbF/dhizS5vE6xD0/UEgUH5HrgkvGOrVn2XlLxAL166rqHXjH6lDZFYILktulbxvPXaFs9Ifke8"
        "aXliKB6Lt+Jps3IQ76/9ZqrDnzsb13K41dlEOi2S/EZGnY3YwXy8Yb5P5odNSzy+FeH/5lfqERl1"
        "16bHNJ3fqIa+SX8BJGecSg=="
    )},
    {"name": "my_build_tree", "recorded": (
        "eJyNUs9rE0EUbiQVjVAbwaMyKmICdWmVisnBX1DwR2m1ih6kLLPJ287Yzcyy85Y0h4Ieipe5+bzo"
        "P+ub3TShJQV3Drvzfnzv+76335u//zaXqueYOv6q0wdGYlkA+dsdNxklNnN98X5bO/z6cb8rHj4T"
        "nwoA/ibfGuo01YMywwm9u8S9KBFGYJD8n9dlmo6keeAEcnlffLPaCFQgUluAQ1Ea1JmwBqq80E5k"
        "kGIkXppJHbFpVe7kCMTAckcunQMXtVpi+uxJ7UB8llkJW0VhiwBd9cAoR0aBI1wTY6UHSijphLEV"
        "cER+WWmDjvy9L4VGEFIoyHIIvRIFykNwHKt5cvXbNygc2pyDOIsHeoF8LnWxJqQZigLYNeMqApWA"
        "sUZlSxQanRiDPlABbGOX88U4ENcoDiyPsqYqrRyKU104jHFsO/WcbkQ/yV+BIznKM2DO7XxSOF4G"
        "uxzFecZfrKd+/6J93mCDAw3eXuOI1Kpqwwnt0Qkfv5xK3hT563FamgFqa+Knm/HjDfrQ3ePsQLK7"
        "1FEr+1S3+CtJqTPUhqe25i7zGP9Ciul+a6kGYFjZk4EM3rAx9a9TWxMs0SYPXrh6OdUIf61eVJVi"
        "merWCak76m7Iqft8X6n0rJNam6rw4pS6zGJVM4jCnhNrD6NAhXxzG2TKJLs/6Jj85ZoHQ7jEL9EM"
        "NGGDhjSzR6375o4dwmlfxzfD70jqUXVVm6rN/ctF2CKp53WNejVP91yitubXvktKPurJbKAk1fON"
        "Aan+6cg5ygK8nbN4vYDHgQWVuxdPvrmoftVdAHTjLFD7nAS1Mz09PruLZJwjf6FL/y2ino5URv8A"
        "gzzDWA=="
    )},
    {"name": "my_huffman_encode", "recorded": (
        "eJx1UktvEzEQbiFB0EPVIO4MFRIbWPbACaVSpR54SI0QokUcqqhydr2xiWNHay9pBJXg0JfkG+Y/"
        "8S/4K4ztTWjVYke7m3l88803873163drJZxjl9h7mo8kMXVFnX2R6PlkqITuwfs+1+Zgb9CF59tg"
        "6qmgB/sVpWhJG99QKTEYOLtW8LLkeS3M3O3eRjxDDJ1QaZz9s88oGEwDVQIBQ48MGEYMcA1SGaCT"
        "qZmnQGSBZgq5Kqj2odxoaJgA9U7lX9naGjRnJ6IusAgIJSkISkpgxGPDjMyhUDOZwRv+hV5CXFaC"
        "10Ro2ltizrhhSCWSChEpbJLNwG6TEPyaqVoUWEqNgQg+ppmzbcal0c6+/VRxQ5EIo2JKq8hshJU9"
        "uYLnBspKTYCSnC14RElCGyrw8yURst+nJpBsoHJSVfNg8D1pBSWpeo0zEbQ0KSRP0ZXGhrrdKCgG"
        "KolwH3eg73WJZL7G4r2ApSpIQk7aPd5CMu+8KjFuqFAMzXEeTwJ9DZ8Vl7SIKn3L3Jmzd+kRmeBi"
        "YPud6bzSuBQ49exwKvALpYnvn26AW7ZKnF0dOtahJ+6DO8Fr2yXBnXH2WVnL3HAliThkdVlOiMxy"
        "QbSulJpkpiL5WGeHIRgrrVOJOnE5ihaEt+2caCSRsPWBYxskFrBwA6xfQFzbceZld7blhUGE7g93"
        "7OydKA1C6KGHughIp87e97s15qgpjqwJOnM+BPuSjqVNT+xRAGKPWRoRkosLGjFYFxMesIe25TVe"
        "lExsy8/vUiKWtu2Kj9hlY0cP6wbv/LwBtCsLCmzD32sUNpYUrnD4l4G3wzp2NcfBFG6R/zISY1tX"
        "kbZvcnT+59gLjuXffc+/XvaA59xf/1u0w1413HZXdm+duvi81pO4SVbj6uwvE2rMLg=="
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
        "eJw9UM1Kw0AQbmhrtXjwEeYipNCmSY8VFMGL5FARQUGEbpNNd2GTlN0JtYLgxXrZ4/qQvoXTpO3c"
        "vtnvb+er8/vnter5dL49M3JZMKw0dxb8tUxRTEEWOISiyhdc12AAo2swqJ3tpzLLZFIp3LjYIzUy"
        "5Dkv0NmX272EFMDfWYJqA/PacQ4LiWYIQi4FNwiZ1AYDuEdgas02hhZogv6T4FDzQRqIoNSQl5oH"
        "znYFlTDO3u0YipED+e1I+8BLmATwLBgeFmkJSNRdKix4Ri5AArPiSt04e/XIk0obDmWxzxtRHCvS"
        "g3w8hskQqgKlqn2OpUIqM5tpUBzhYYOCDChK4pSiCr9RD14n0zcQzBwrDGvv4COTSjUnHtRvH1yX"
        "JnA/zp7SvfKV4sbFnbi7dd/054QZwr44t50wCiNnW8SMvbi1ddYLnbgg1I57hNpRFDW4F58Q7oU0"
        "UdRw0FXBP8f9rVg="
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
        "eJxlUt9r1EAQPvUq9hBB/FHxxbFPdxpDcvRo6YNwYAtytUXwTSRsLpvu0mRXspPaexD0ofRl3xz/"
        "Jf8t3c2laXsOJJDvm/lmvpn86P9+cafXxHca2nUjjxXDuuJknw2x4nwXPrn3Z6nwywjevAWDFdlB"
        "JvNczusCFzS77aqQIS+5QrJ/pqB0xkEaiANAwRVINFDwHK99VvJYYAhTh7Pc50bXSLMoU13sDqCN"
        "HUg9nOsKIkAN48lWAHEbUYOPJ5MAmMo6OG7gvcN3ydF+sv/+YC/s5KZtAyjZwtnxVQzB8FNescIP"
        "dMpNSHZNOM+G7KsjxWHODG8UGRw6d8teKNxmWvTA+XBFH8eT7VbeQKbdKhByiSBV6yIAo71TKJhB"
        "wG8ajGAV7+ZuhFnmHlCuv3CaW1MFusqkYtWi29dmtAmvQdVlyqsEdeK1hztB23sU0gXZe/yMlV8L"
        "7kxAXqs5Sq1YkYg6z0umQuRnmGp9Evozk+17Y/SLRj/J/wl9fzES923fW7vE7d1lA5oxk9q15owk"
        "HjWcePqhd8ukdXpO5259fmWGhh056xnH2PXoMsj23JRX/N+GH0TdZUm8vFgRv5EQLxOe28dx5ECv"
        "Ga+SD5Z2xMMbfcTG/zPbJ1fF0YoMUh3+A1AeDW8="
    )},
    {"name": "my_read_tree", "recorded": (
        "eJx1Us1v0zAU77QOsUpcUAXigPQOSLRQovQGm0CaBKcAp3KqpslpXmprTjzZzrYeJsEBuPiG90fw"
        "TwLPTpcWDSzly+/3fh/P+dy/vt7txXXlR27fiGXNbKPRu3SUC2sOwFg9oRvT9gBEbcfw4g3Y5kzi"
        "fKYR57R1PAmFY+8GhShLsWikXflsl9gss1hhbb37OeMIlhrAcmYhx6WoDYQ3EplHeqJhdUF1hDPJ"
        "FgiqjB+l0CbigJUWNQibDGC9OlZh4IIriS2Hoj4dqaFiKyiVlOoigSMwqypXMm6SJiHJgcFz1EyC"
        "RHaOJvFuj1Mc493bWWclmg5mJJbUIQoEjTQnyhCVUWMsa7Hk63rMFOjeHQVqysJO0cCr1paogUl5"
        "CErDNKX5tVFfdhENpMCIlECg6mjrU9CeQCWKQiK8JgOsOAnh40Gtzwiew3Q8CWR1a2YCSDFvo1ua"
        "ceK/e3cXL1lFJ0qZH0zTdEoX3em5Xmnqs943/5VGs2CGYPSnpDcrlhyUTb2wQtVMnvCmLCtWJxYv"
        "ba7UaRJkveu/pyn4H378xV95d6c9Cuo2ebZPDL3gZNCJtrx8GNH8YfabYAPaeESo4bRT35hs8fdd"
        "/6Mq8EZm5Pphals8JOf24mQ2mx96OyZv8mzY8vN7/EnbzZ9uGpnJ+bP/tbjH6W1P2952CPcP0t5f"
        "pNmvbU7rm+QPgrk/KQ=="
    )},
    {"name": "my_write_codes", "recorded": (
        "eJx9Ur9vEzEUTtIUlYBACKkMLE9BSAk6TmFgycBSGgkllKVMURT5Lr7Y5c6Ozu9oMyDBQFm8Yf40"
        "/p2KZ18oCUV4sPzs9/14n/y5/eNsrxHWJ9ezt41cKoZVyZ192sOS8yGc0j6VCmcRLBiyISRr5KYP"
        "z1+BwdLZzkJmmUyrHNdu3CIKZMgLrtDZn6eCQ6oXHHQGnKUiYCNAwRVtDP398cnr+bvRfPRmchyH"
        "5jmyJOdBvQ/SwFJ+5CrudGCzRroEXqxwHfx4MvC9ULA1JDzUuVZ8mxhyzrJhrXteSuSgNCQSTXTN"
        "ynIUulqKLQtB2YDEwBnm6A66sbP7gvIwzr5cyBR7f3vuk7z+YIDVkGpFUxOJAbMuEp0TfnJDg9WW"
        "vc0dsQjOhaTcUFAQmS4LymyhCaA01pMQ3ftuNz7TUvUC47SWmfn2jSRIBdNnPq1oO5VZP4JK5dyY"
        "PyFK72VCNmL3zdkDfsGKFXU4C1mlUpRasXwuqiwrmIqRX2BCs8Ye6mz7hFy7767/xfnP1M55hk7c"
        "tW3P9/ve3qo9uTEzid0v5VJQ08PwJg7fNpomqZKjFmPu0n2lqFNmSL6323HUoFfbcPZO/RGkWlVI"
        "hne7BFw60RVP6P6+P9vmC6qpemz3BoPN+V7tVjy4xo47BH10w1Kz4zVb/8Fd/Rt3tY1DV8W/AEvV"
        "OFk="
    )},
    {"name": "my_read_codes", "recorded": (
        "eJx1Us1uEzEQTtoUtRUCoUrlAEgjxCERYUmvQeVSUgltKVIbwSGKIm/WG1t17Mj2qs0BCQ40F98w"
        "D8KT8QqMvduWn7KJNs7M+PuzP7e+/1xvxOeTb7stw2eS2FJT7/bbVlPahyG+R1zacRcybk0fjNVd"
        "fBFt+4D1Drx4DbZcCDrKlpaabiiOvdvOeVHwaSns0qfrCG2JpXMqrXc/hoxCHIZzpgyFqcpxndEZ"
        "l0Bs5BlFBiQlMgeL8wtBphRUEf8UXJs4B6SwVIfaNtRPAAtzg+M3k/eHk8O3R4MEAmPwA4wYnEYS"
        "QUmRwAnhyP+BiJIOtFYaeEUQJABF6siUeLfB0JbxbvhRc0uBAKNiEZkR65yIMwO5OpdgFfYCdqVc"
        "U0xTGghwZjnPlLg2JOmFrVwh/PDUqkXw/pvqLkhlQy1MBy3qRlu/yoTkOZcztFyKHMyCCgFzpetw"
        "EfZ0INCepsZ2I8I+rkk+iXnH860OtVvF2HlV6632t0eV4nEHnt9gJH7l3Sa9IHM8cgwEilJOLVeS"
        "iAkri2JOZGLRWqbUWRIovGsdI5//5jtffLhlLUEL69ld1zrCnK7q7k7F5lNiMreh+Yzh0E7ssd13"
        "jabJSqz3enu9nk8bK8/uu7V6eYnnMyUG5bT/3OEasX8Qfi49e7r6C5E9TptYe5Y26+4Tt5mVXFgu"
        "0dr2zb1AlW4nRF5d1ZAlJVos/Vd/Uu18dLBGCN70GuheZZY9uCZMAfke/uNoa68XPvjFzSi1CT7d"
        "+D8IiSC3NLLb0BG/WaeVsJdXWq0vk19W92pW"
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
        "eJytkkFr20AQhWU7LakhkEMPPQ704lBX1KaYYNLQIlIIvqWll9LDSl55l8qrsDtL4kNCLk0uunXz"
        "D/JDM6u1ogTT9lKBDtp98703M7raur3rRfVz4QbVCyMXiqHV3FWvB2lRplNIV8jNEMo8NxynIBXu"
        "wdvDcOyq/lzmucxsgSs36xAAGfIlV+iqy6+CBxkVA9KHZmrB4UyUhkNWWoUgDXiX74H+I+73Yf2c"
        "MEmqb6yw/EjrUoMMjLqO4mhgahXAHrdOSbylNEaqReyqZ4LCUsbJYwsvYaDsMuU6hjYiBdcIpeKQ"
        "W01GmgBfPoEpZMbhlBms3bmae4CRBbVYrMCIUlMaRsdM0Wzm/HxDTBfH/qJug6ifE8Gzn+uBwgEQ"
        "qh713tBXqebiDYzofRL94EMrjt2Nq7b5OVueFrSI5Hkcd1mauVn32v2i3jNm6HiQRG4WXZMytbJA"
        "qfzK2qG63646bDfTTm9aN5BTm74L6gEhlQjvhpDyvNQkRRNWQWYnrooojdj1TuLlfyGKVzcu6XTc"
        "JrIppLkqkme0u1G9w7AGcswshsU02v0W2e2yhvnxr8xx80v9CTqaPFDFTkKzDwa9XnRVL4Eckg2H"
        "0eRx7PH+v0zG7x9M0Nn4HoEfTUw="
    )},
    {"name": "my_write_hf", "recorded": (
        "eJx9Ul1r1EAUXftlu6WviqD0WgQTWoN9XUGoaxe1pb74bJgkdzZDk8wyM7EutVgfpAjjkyPsv9Ef"
        "IPgHfPZHCFrvzC4qIk4gTM655577kdOF90/nO+GcuMiuaDFsmGkVOnspKphhPcjGBnUMt+5Ob852"
        "C8G5yNvKjN3eHGkMM1hjY5yd7MBRKSuEpOTARYUJ3JOmBMWaIWqo2RgyBKxHZpx0uzA7RiGmXMk6"
        "zWXbGA1Cw1A8w6YHwoBhhyRlUIjcgI8CPa4zWWkwEqaCBHYP7qePB+ng4f7ur7SzZLLJMXF2sRT0"
        "5eydJyVCJouxdzF09+43NWSCYllTBCyXBeotGLH8EAmRQyRUUZb9Yz+EHvjRJMEg8kAMXKowHxBN"
        "IE/gBRz/UVUPtk+AKZylD1U7O+CK1RhlGxtTs9RXER0pYTD1dUX+FcMmTKFQVsC2gkkcbwFpY3fm"
        "7DI+Z/WoogX15xhzr+mxi5zRlpxNeNvkRsiGVWnZcl6zJskrprWSsk6MImedpCVPazKo/Ir97tKp"
        "+p2zS8Ge8Ov/SESd14y6UZhLVVDwIACki+xcyV1/4ezR+gNnr/1HS2F2KQ0upCuv2MVUISvoHh+8"
        "Me4VtZIzTRVE/Q411l/2KTsvP3acXQ1/E4191Bqaw998eePMlWv9lQB8+HqVFB0fNs92/JD6q4GY"
        "FJe/36bgTWIunHt8Jvj8bYYuZAWiJ9YC8Wmw9wPXT2fkRUYny/Lf/ITHb8+7X6a8cW3yEw5jPrI="
    )},
    {"name": "my_read_hf", "recorded": (
        "eJylVM1rE0EUT2s/0oAHD3pS8goKiY3bD/sRCwplsdQWBOsH3sJkdzY7dDNTZmdNI0jrQYqwN0fw"
        "5p/hzfYo/iHFowf17JvZJK1NLdXuXoY37/d7v/m9N7Mz9P77SM5+r3QpHYtZgxOVSKrTK6V6JOqL"
        "UG8rGpfh1r1spdOCz4KAeUmk2nrtAmIUUbRJudLPxwdyuSchBSFZg3ESZRAQARAOThhAwCJagVaI"
        "iBdUAlMxqJYASXgD80IR+Q4s8XYHRwJFZQE6n0JiJQkySCCSAkoVkvpOoZexTlhM4RmJEnpfSoH8"
        "gUU1SYN5wGJoScEbFRvzhI8VKPeBEhm1K0Bgk/g+4w2oM2WSpys9YqQ6Wh03myyOTS7uxKGQygFz"
        "7pAS36hD1iyfUiuVRC3SxvJ4QOrodDhkXKGTj5/yTeJt2Fy71/HH4D2RcJTBjZo4Y7d06LZE14iC"
        "KtyE0hxMQER5KatcLiP7I4nrWnY+RaMohrZIkJ+iEFOpe8yMyYEHythgKc02p1sKmthdtomCsHVV"
        "5FzrHv0uWHbbMDsgFSgZEydgoQyTk1AtgxdSbyM+algFkpj6xisulKN3dZqnW6SJ/LF2x3ZXiyu5"
        "vYOrOf0G/3TYFEBzxoOEe4oJHKNamARBk3AnELJJULOknpC+TkeWbUC/w9kdDAPtDhkynV47BYtp"
        "6UitJZmiiAsvp8M1UxHX5YdvlX6NCjwSo7KSO2qlbe8bWfl6wtATbi7A4YQhKl06eTQWrQOmoT17"
        "zWDNzVegTlEMtdNv24z86zrNoTFuvusGxsLxf+Sen/0Ld3gDqcdGDfWH2o9cxr14eDU6+Cnse4xL"
        "CtUFmCUwHcBsNRtHrD11GDtCurv68TykWexOH6lV+qtDev3o2CIIpwheUikWs1PP2NvaD/95Nvjt"
        "Y/CCgQ9sbe8PtDHo5mw0vOgOEtLl/3ouIzHmnWRk8cu5jcSY12fk3kFx53/GaWHmtHEqdCd1cCsj"
        "d/94oLsTifo4Aj18jGayZ70n2UtU9nh2s6tT/fTF/Nm6WD3WxUsGn19e8aa/ffrsdnx1B7IWKp04"
        "vwENsXLn"
    )},
    {"name": "count_objects", "recorded": (
        "eJyNVs1PJEUUn5WZAWYYlmi8qeDXCpp01JhsTIwh4hICWYy6e9lkU6nurp4q6O6aVFUDQzRxY2A0"
        "VjxIGY969O5xL179B4xXL/4ZG19Vdc8MMAxwofrNe7/36ve+6pv6z/+0a+7va7Oq5yXr5lgVghg9"
        "v8rDPRIpuWZ0K2ZJwqIiVX2zcwvUFFYkI7kyuvOAEiZW8iILiQiMblCWK2n03ENJVlKSB+YEhBGW"
        "RJq1E7NT0zUzAFevJkUeKcZznCJaJEmG8yDhIsNKBoJEXMRGNzedwJyB/kxCj83GzObWI6NfmWJr"
        "1XQTHQqmCBjS53UDCYJjOOsmybssh7u1wpRH+yuSHcNHE27ThegGZvc7ZZ4YentVP0cTs1EfbC9v"
        "Gf3yFG+gRl8AL8v0xTOztvt9ZT+T4tBs1KaHanWc9Z2L1uHx+3DXTx5Ro+9MAQC1wN9UAMfVla83"
        "sXxYk3pFzDgfJ2b7t6edmqNCvzYFypMJqW7e87TCHZ4YW0b1HGdAbD3BEirkdlgIwQ8lOqSEpOCX"
        "3tWNLy3nIwvITMRjsHlrkkOACS6BbNiExsSZ0U/p5pkpQt3J+AFBiqNEcKhOuu7x6YZ+8yrgCxYA"
        "SzfpTok3W6qOIy1fhTTU9RiflxieXOTI3V7vzNT0YoaP0LjUEl6E9MPSx0d6TpEjFXK+b+jHY67n"
        "nWvOU2B9toeFYji1RX5Xt5ASOJc2NyA4MV+APtLvTAi1Qp7I6Ak42lUmhPAfA+oclIpUXJAhJqWh"
        "vValB0FvjeJzNg1kGR0aCL02LYjL7J8LQZQgtLjgdfeC1yaSPZKmQ7ff6tenuR1P1fk721b0ED/Q"
        "0wtOH9yvLdGH92vrkNVJhSophBDIvoThGKQsFFj0YRJGPOsBj9Jm6ieYpWRMcD2OxFkvtW02Cw2X"
        "MkktzC+Qfha5QQ0Yk2o7SrGUgvMsIEdERExCc83dq45gNCktI6O9Iu6S4ACnhXU9/5lbBaBsnf+q"
        "69I2uDvOSqJUSmL/1ZCUH1olvXpNTD0imN0gdn4kLLUFCAi/60bOfYBw7kS8EJIglvcKJUuZJCQm"
        "8TlZW7G8P5Lot6f6hkaJ9mUADUPs3RZRLPAhy7sowbDgLOIfIIROgtKXQ6F+7+agCIYSABrdRnuc"
        "5SOMSf14GcOpQ2QtCzaK6qledFNyPFT97o0QISeoHNuwsZFU4tx9/9QLKOwrIsdFbQRpIeOkLCBF"
        "bUSeOHC+Mq3FrBYwACnMFcphSrtk/aWb8F7oUuU/ZlMsYPdWX7IInZn7atvthGQ/C3nqA1hCCioG"
        "A16Znau23Wi8EIBHkgvYQ02WSyKcq1M95xKD3cSAzyVPteAZcgFLL+746H0MpaxlNw5SOExdnAP9"
        "xrQAoM/hKWOX7aJzAaPOs29t/y2FPBkJJzbzaGYzhQ4B0KbR/rd4LnMW7j/d8VkEof3Ryv7WM1Gh"
        "/Knh2PDnuuMEjrAzE5bHqMclqxo8AulCwoRUwEZaZE64Twu9kEMgyO9q168HQ6HfxE74lf7gRlXZ"
        "YzCy4eEwbJcO8k59dku6w4KlMarKYkB/1C9d+UZgtr7bLo3+QWpNnsE2HWPpmW45hUowMX/VG8el"
        "x8O23PuqCmSvcatW0/OuREuRDm50a5rAgoyJXeFtDxmVzbHXspgth3le1khEOXCXy99h2btUljYe"
        "yDYsyBTsrJ1N2h6YU1ME/wMIyuh+"
    )},
)

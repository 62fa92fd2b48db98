"""The simulated Panasonic, frame by frame."""

from itertools import count

import pytest

from simulator import make_display


@pytest.mark.parametrize(
    ("model", "how", "exchanges"),
    [
        ("th_6", {}, "AVL:05=AVL AVL:05= QAV=QAV:05 AVL:64=ER401 AVL:5=ER401 PON= XYZ=ER401"),
        ("th_6", {}, "IMS=IMS QMI=QMI:SL2 DAM=DAM QAS=QAS:JUST AMT=AMT QAM=QAM:1 IIS:VID=ER401"),
        ("th_6", {}, "AVL:00=AVL AUD= AUU=AUU QAV=QAV:01 VMT:1=VMT QVM=QVM:1"),
        ("th_6", {"on": False}, "QPW= AVL:05= POF= XYZ= PON=PON QPW=QPW:1"),
        ("th_6", {"on": False, "silent_in_standby": False}, "QPW=QPW:0 QMI="),
        ("th_6", {"same_value_answered": True}, "IMS:SL1=IMS"),
        ("th_6", {"lacks": ["QAV"]}, "QAV=ER401 QAM=QAM:0"),
        ("th_6", {"lacks": ["QAV"], "ignores_unknown": True}, "QAV= IMS:HM1="),
        ("th_6", {}, "VPC:PIC030=VPC VPC:PIC030= VPC:PIC0300=ER401"),
        ("th_6", {"refusal": "ER402"}, "XYZ=ER402"),
        ("th_4", {}, "IIS:RG1=IIS QMI=ER401 IMS:PC1=ER401"),
        ("th_11", {"dual_board": False}, "IMS:SL1A=ER401"),
    ],
)  # fmt: skip
def test_replies(model, how, exchanges):
    display = make_display(f"panasonic_{model}", **how)
    for now, exchange in zip(count(), exchanges.split()):
        request, reply = exchange.split("=")
        answer = display.receive(f"\x02{request}\x03".encode(), now)
        assert answer == (f"\x02{reply}\x03".encode() if reply else b""), request
    assert display.violations == []


def test_one_at_a_time():
    display = make_display("panasonic_th_6")
    for now in (0, 0.001):
        display.receive(b"\x02QPW\x03", now)
    assert display.violations == ["<STX>QPW<ETX>: sent before a reply was due"]

"""April 2027 of each template, as the search solved it, so that no test has to."""

import datetime as dt
from dataclasses import replace

from roster.ward_templates import build_template

SHIFTS = {
    "-": "-",
    "D": "day",
    "E": "evening",
    "N": "night",
    "M": "morning-after",
    "L": "long-day",
    "1": "chemo-1",
    "2": "chemo-2",
    "3": "chemo-3",
}
APRIL = {
    "three-shifts": """
        --DDD-NNDD-NE-DD--DDDD-NE-DDEE -NN-DDDD-NNDD-ND--E-DDEE-DDDD-
        DDE-DDDEE---NDD-NDDD-NNDDD-N-- DDD--NNDD-DDDEE---NE-DDD-EE-DD
        D-DDDEE--DEE-DDDDD-NDD---DD-NN DD-NNDD-N-DDD-DD-NDD-DE--DDEE-
        D-NE-DDDDE-DD-NE---DDDD-NNDD-D NN-DDE-DD--DDDD-EE-DDD-NNDD--E
        DDE-DDDDE--DDD-NN-DDEE---DDD-N DD-EE-DDD-EE-DDD---NNDD-DDD-ND
        E---DDDD-NND-DEE-DD-NND-DDDD-D DE--DDEE--DD-NDDD-NDDDD---NNDD
        -DDDDD--NE-DDE-DDEE-DDD--NND-D EE---DD-DDD-DDDEE-DD-NN-DD-NND
        DD-E-DDEE---NNDD-NDDDE-DDDDE-- ND--N-DDDE-DDD-NDDD-NDD-ND--EE
        DD-NE-DDD--NDD-NE-DDE-DD-EE-DD -DE-DDD-N--DDEE-DDDDD-NND-DE-D
        D-NNDD-ND--NE-DDDD-EE-DD-DE-DD DD--EE-DDD--NNDD-E-DDDDD-NND-D
        EE-DD-NND-DDD-ND--DDD-DEE-DD-D DD--NNDD-NNDD-DD--EE-DDEE-DD-D
        NNDD-NE-DDD-E-DD--NNDDD--E-DDD -DD-DD-DDDEE-DD-NN-DDEE--DDD-N
        -D--DDDDD--DDD-D--D-D---------
    """,
    "two-shifts": """
        DDD-DDDDD--DDNM---NM-DNM-DNM-D -NM-DDDNM--DDDD-NM-DDNM-DNM--D
        -NM-DDNM---DNM-DNM-DDDNM-DDD-D -DDDNM--DDNM-DNM--DDNM--DNM-DD
        NM-DDDD-DDNM-DDD-NM-DDD--DNM-- D--NM-DNM--DD-DDNM-DDDD-NM-DNM
        NM-DDDD-NM-DNM-DDDDD-DD--NM--N DDNM--DDDNM-DNM---NM-DDNM-DD-D
        MD--DNM-DNM-DDNM-DNM--NM-DDD-D MDDNM-DDNM---DNM--DNM-DNM-DD-D
        ----NM-DDNM-DDDNM-DD-DDDNM-DNM M---DDDDD-DNM-DNM-DDNM-DNM-DD-
        D---DNM-DDNM-DDDDD-DDNM--DDNM- MDNM-DNM-DDNM-DD-NM-DDD--DD--D
        D---DDD-DNM-DD-DDNM-DDDNM-DNM- DDDNM-DDD-DD-DDNM--NM----DDDDN
        DDD-DNM----DDDDD-DDNM--DNM-DNM D-NM-DNM--DNM-DD--DDDDD-DD-DDN
        DD--NM-DNM-DNM-DDD-DDDD--DDNM- NM--DDDDD---DNM-DNM-DDDDD-NM-D
        DD--DNM-DDNM-DDNM---DDNM-DDD-D DNM--DDDNM-DDDNM--DDNM---DD-NM
        DNM-DDNM-DD-DNM---NM-DDDDD-DD- NM-DDD-NM---DDDDD-DDDNM--DDNM-
        DDDNM-DD---DDDD-NM-DDNM--DNM-D -DNM-DDNM--NM-DD-DDNM-DNM-DD-D
        DD-DNM-DD-DDNM----DDNM-DDNM-DN -D-----DD--DD--D--D-D-D---DD-D
    """,
    "long-days": """
        --LNM-DDD--DD-LNM-LNM-DD-LNM-D DLNM--DDLNM-DDDD--DLNM-----DLN
        DD--LNM-LNM-DD-LNM-DD---LNM-DD DD-DDLNM-LNM-DD---DD-LNM---LNM
        --DLNM-DD--LNM-DLNM-LNM-DDD--L DD-DD-DD-LNM-LNM---LNM--DDDD-D
        NM--DD-LNM--DD-DLNM--DD-DDDD-D -DDLNM------DD-LNM-DDDDD-DDLNM
        DLNM---DD---DDD--LNM-DLNM-DDDD LNM--LNM---LNM-DD-DD-DDD-DDD-D
        D---DDLNM-LNM-DD--DDDDD-LNM--D LNM-DDDDD-DDLNM--DLNM----DDD--
        NM--DD-LNM--DDDD--DDDD-LNM--DL MD--LNM-DDDD--LNM-DDDDD---LNM-
        -DD--DDLNM-DLNM--LNM-DD--DLNM- LNM--DLNM-LNM-DDD---DDD--DDD-L
        DD---DLNM-LNM-DDLNM---LNM-DD-D NM--DDDD-DDD-LNM-DDLNM-LNM----
        MD---DDDD--DLNM--LNM-LNM-LNM-D MD--LNM-LNM-DDDD-DD-LNM--DD--D
        D---DDD-DD-DD-LNM--DD-DLNM-LNM DD--DDD--LNM-DD--DD-LNM-DD-DLN
        D--DD-DDD--DDDDD--LNM-LNM-LNM- D-LNM-DD---LNM-DD-DD-DDD-LNM-D
        D-LNM--DDD--DD-LNM--DDD--DDDLN -LNM-LNM---DDDDD---DDLNM--DDDD
        -DDLNM-DD-DD-LNM--DDDDD-LNM--- -D--DDD-D--D--D---DDD----D-D--
    """,
    "pharmacy": """
        1D--11D1D--2211D--DDDD3--DDD-D DD--DDDD1--DDDD2--32DD1--DDD-2
        DD--DD2DD--DDDDD-DDDDDD--DD-D- DD--DDDDD--DDDDDD-DD----D122-D
        DD--DDDDD--DDDDD--DDDDD--DDD-D DD--DDDDD--DDDDD--DDDDD--DDD-D
        31-NM21-2NM-32-3NM-123---2-NM3 22--2NM23--11331--2-312NM-11-N
        -3--3333NM-3--2NM-1312NM-333-1 DD-DNMDD-D-DNMDD--NMD----DNM-D
        NMD-DDDNM----DNM--DNMDDD-DDD-D DD--DDDDD--DDNMD--DDNM--NM--NM
        DDNMD-----DNMDDD-NMDDDD--NMD-D MNM-DDNMD-NMDDDD--D--NM--DDD-D
        DD--DDDDD--DD--D------D----D-D -------D---DDDD---DDDDD--DDD--
    """,
}


def solved_april(key, language="en"):
    problem = build_template(key, dt.date(2027, 4, 1), 30, [dt.date(2027, 4, 29)], language)
    rows = zip(problem.nurses, APRIL[key].split(), strict=True)
    return replace(problem, roster={n.id: tuple(map(SHIFTS.get, row)) for n, row in rows})

from django.urls import path

from roster.views import downloads, edits, periods, versions

_PERIOD = "periods/<int:period_id>/"
_SNAPSHOT = f"{_PERIOD}versions/<int:snapshot_id>/"

urlpatterns = [
    path(_PERIOD, periods.page, name="period"),
    path(f"{_PERIOD}board/", periods.board, name="board"),
    path(f"{_PERIOD}notices/", periods.notices, name="period-notices"),
    path(f"{_PERIOD}roster.xlsx", downloads.workbook, name="workbook"),
    path(f"{_PERIOD}roster.csv", downloads.csv, name="roster-csv"),
    path(f"{_PERIOD}print/", downloads.print_view, name="print-roster"),
    path(f"{_PERIOD}cells/", edits.edit_cells, name="edit-cells"),
    path(f"{_PERIOD}locks/", edits.lock_cells, name="lock-cells"),
    path(f"{_PERIOD}choices/", edits.choices, name="choices"),
    path(f"{_PERIOD}solve/", edits.solve, name="solve"),
    path(f"{_PERIOD}solve/all-days/", edits.solve_all_days, name="solve-all-days"),
    path(f"{_PERIOD}mend/", edits.mend, name="mend"),
    path(f"{_PERIOD}stop/", edits.stop, name="stop"),
    path(f"{_PERIOD}undo/", edits.undo_step, name="undo"),
    path(f"{_PERIOD}redo/", edits.redo_step, name="redo"),
    path(f"{_PERIOD}acceptances/", edits.accept, name="accept-violation"),
    path(f"{_PERIOD}acceptances/take-back/", edits.take_back, name="take-back"),
    path(f"{_PERIOD}versions/", versions.versions, name="versions"),
    path(f"{_PERIOD}versions/compare/", versions.compare, name="compare-versions"),
    path(f"{_SNAPSHOT}restore/", versions.restore, name="restore-version"),
    path(f"{_SNAPSHOT}delete/", versions.delete, name="delete-version"),
]

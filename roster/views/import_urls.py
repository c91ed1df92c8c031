"""The routes by which spreadsheets come in."""

from django.urls import path

from roster.views import imports

_UPLOAD = "imports/<int:upload_id>"

urlpatterns = [
    path("wards/new/from-sheet/", imports.ward_from_sheet, name="ward-from-sheet"),
    path("wards/<int:ward_id>/imports/", imports.imports, name="imports"),
    path(f"{_UPLOAD}/", imports.check, name="import-check"),
    path(f"{_UPLOAD}/preview/", imports.preview, name="import-preview"),
    path(f"{_UPLOAD}/cancel/", imports.cancel, name="cancel-import"),
    path(f"{_UPLOAD}/undo/", imports.take_back, name="undo-import"),
]

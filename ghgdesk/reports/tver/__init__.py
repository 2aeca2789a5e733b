"""The T-VER monitoring report, its workbook and the monthly sheet."""

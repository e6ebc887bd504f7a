def check_fatigue(sheet, loaded):
    pass

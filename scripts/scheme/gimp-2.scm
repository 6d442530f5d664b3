; What quickstart.scm needs, as GIMP 2.10 spells it.

(define (open name) (car (gimp-file-load RUN-NONINTERACTIVE name name)))

(define (layers image) (cadr (gimp-image-get-layers image)))

(define (apply-curve layer curve)
  (gimp-drawable-curves-explicit layer HISTOGRAM-VALUE 256 curve))

(define (fill image layer options)
  (plug-in-flood-fill-full RUN-NONINTERACTIVE image layer options -1))

(define (save image layer name)
  (file-png-save RUN-NONINTERACTIVE image layer name name FALSE 6 FALSE FALSE FALSE TRUE FALSE))

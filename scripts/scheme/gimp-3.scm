; What quickstart.scm needs, as GIMP 3 spells it.

(define (open name)
  (let ((image (car (gimp-file-load RUN-NONINTERACTIVE name))))
    (gimp-image-policy-rotate image FALSE)
    image))

(define (layers image) (car (gimp-image-get-layers image)))

(define (apply-curve layer curve)
  (gimp-drawable-curves-explicit layer HISTOGRAM-VALUE curve))

(define (fill image layer options)
  (plug-in-flood-fill-full #:run-mode RUN-NONINTERACTIVE #:image image
                           #:drawables (vector layer) #:options options))

(define (save image layer name)
  (file-png-export #:run-mode RUN-NONINTERACTIVE #:image image #:file name #:compression 6
                   #:bkgd FALSE #:time FALSE #:save-transparent TRUE #:include-color-profile TRUE))
